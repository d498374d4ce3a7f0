# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/onnn,lv52xx-led.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: An LED of an onsemi LV52xx controller

maintainers:
  - LV52xx driver maintainers <maintainers@lv52xx.invalid>

description:
  What the LED nodes of all LV52xx controllers share. A node either names one
  output, or groups any outputs of its chip as a multicolor LED.

allOf:
  - $ref: common.yaml#

properties:
  reg:
    description:
      The output. For a group, the lowest of its outputs.
    maxItems: 1

  default-state:
    description: The chips can't be read, so there is no state to keep.
    enum: ["on", "off"]

  default-brightness:
    description: The brightness of default-state "on". The default is the maximum.
    $ref: /schemas/types.yaml#/definitions/uint32

  inactive-high-impedance:
    description: This has no effect, since a dark output always has high impedance.
    type: boolean

  linux,default-trigger:
    description: The panic trigger can't work, since no bus transfer is made after a panic.
    not:
      const: panic

  active-high: false
  active-low: false
  default-intensity: false
  led-sources: false
  panic-indicator: false

  retain-state-suspended:
    description:
      The LED stays as it is while the system is suspended.
    type: boolean

  onnn,fade:
    description:
      The chip fades this LED on and off.
    type: boolean

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led@[0-9a-f]+$':
    description: One colour of a group
    type: object
    $ref: common.yaml#
    additionalProperties: false

    properties:
      reg:
        maxItems: 1

      color: true
      led-max-microamp: true

      default-intensity:
        description:
          This colour's share at power-up, on the scale of the group's
          brightness. The default is the maximum.
        $ref: /schemas/types.yaml#/definitions/uint32

    required:
      - reg
      - color

dependencies:
  default-brightness: [default-state]

additionalProperties: true
