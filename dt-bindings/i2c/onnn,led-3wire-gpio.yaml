# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/i2c/onnn,led-3wire-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: onsemi 2-wire and 3-wire LED buses on GPIOs

maintainers:
  - LV52xx driver maintainers <maintainers@lv52xx.invalid>

description:
  The serial buses of onsemi's LV5236V, LV5237JA and LV5239TA LED controllers,
  driven by GPIOs. Like I2C, they carry a 7-bit address, a register number and
  values, and many chips can share one. Unlike I2C, they are push-pull and
  write-only, have no acknowledge, and address 0 is an ordinary one.

properties:
  compatible:
    enum:
      - onnn,led-2wire-gpio
      - onnn,led-3wire-gpio

  sclk-gpios:
    maxItems: 1

  sdata-gpios:
    maxItems: 1

  sden-gpios:
    maxItems: 1

  sdata-gpio:
    description:
      Read only without sdata-gpios. An overlay that is applied once for each
      chip has its default here, so that it doesn't undo an earlier choice.
    deprecated: true
    maxItems: 1

  sden-gpio:
    description: Read only without sden-gpios, for the same purpose.
    deprecated: true
    maxItems: 1

  clock-frequency:
    description: The most that SCLK may run at
    minimum: 1
    maximum: 5000000
    default: 1000000

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led-controller@[0-9a-f]+$':
    type: object
    additionalProperties: true

    properties:
      compatible:
        enum:
          - onnn,lv5236v
          - onnn,lv5237ja
          - onnn,lv5239ta

required:
  - compatible
  - sclk-gpios
  - '#address-cells'
  - '#size-cells'

allOf:
  - if:
      not:
        required:
          - sdata-gpio
    then:
      required:
        - sdata-gpios

  - if:
      properties:
        compatible:
          const: onnn,led-3wire-gpio
    then:
      if:
        not:
          required:
            - sden-gpio
      then:
        required:
          - sden-gpios
    else:
      properties:
        sden-gpio: false
        sden-gpios: false
      patternProperties:
        '^led-controller@':
          properties:
            compatible:
              enum:
                - onnn,lv5237ja
                - onnn,lv5239ta

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    led-bus {
        compatible = "onnn,led-3wire-gpio";
        sclk-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        sdata-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        sden-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@0 {
            compatible = "onnn,lv5237ja";
            reg = <0x00>;
        };
    };
