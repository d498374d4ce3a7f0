# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/onnn,lv5230lg.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: onsemi LV5230LG LED matrix controller

maintainers:
  - LV52xx driver maintainers <maintainers@lv52xx.invalid>

description: |
  An I2C controller for a matrix of 17x7 or 15x5 dots. The matrix is either one
  display, or dots that are LEDs of their own. The outputs are:

    17 * row + column  a dot; both count from 0, in either size of matrix
    0x80 and 0x81      the switches LEDO1 and LEDO2

  The RT resistor alone sets a dot's current, which is 22.5 mA by default. A
  led-max-microamp below that current is an error.

properties:
  compatible:
    const: onnn,lv5230lg

  reg:
    const: 0x77

  label:
    description: Goes in front of the names of the chip's LEDs.

  led-max-microamp:
    description:
      The limit of every output that states none. The chip can't go below its
      lowest current, so a lower limit needs a larger resistor on the RT pin.

  interrupts:
    description: The INTO pin, which is active high
    maxItems: 1

  vcc-supply: true

  vdd-supply: true

  vled-supply: true

  reset-gpios:
    description: The RESET pin, which is active low
    maxItems: 1

  onnn,rt-ohms:
    description: The resistor on the RT pin
    minimum: 1
    default: 27000

  onnn,matrix-5x15:
    description: The matrix has 5 rows of 15 dots.
    type: boolean

  rotation:
    description: How the display is mounted, in degrees. Single dots can't turn.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]
    default: 0

  display:
    description: The whole matrix as one LED
    type: object
    $ref: onnn,lv52xx-led.yaml#
    unevaluatedProperties: false

    properties:
      reg: false
      flash-max-microamp: false
      flash-max-timeout-us: false

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^(multi-)?led@[0-9a-f]+$':
    type: object
    $ref: onnn,lv52xx-led.yaml#
    unevaluatedProperties: false

    properties:
      reg:
        oneOf:
          - maximum: 118
          - enum: [0x80, 0x81]

    patternProperties:
      '^led@[0-9a-f]+$':
        type: object
        additionalProperties: true
        properties:
          reg:
            maximum: 0x81

    required:
      - reg

    allOf:
      - properties:
          flash-max-microamp: false
          flash-max-timeout-us: false
          onnn,fade: false

  # The rule of leds-class-multicolor.yaml, whose names end at multi-led@f
  '^multi-led@':
    type: object
    additionalProperties: true
    properties:
      color:
        enum: [8, 9]
    required:
      - color

  '^led@':
    type: object
    additionalProperties: true
    patternProperties:
      '^led@': false

required:
  - compatible
  - reg

if:
  anyOf:
    - required: [display]
    - required: [rotation]
then:
  patternProperties:
    'led@[0-7]?[0-9a-f]$': false

additionalProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/irq.h>
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@77 {
            compatible = "onnn,lv5230lg";
            reg = <0x77>;
            interrupt-parent = <&gpio>;
            interrupts = <4 IRQ_TYPE_LEVEL_HIGH>;
            #address-cells = <1>;
            #size-cells = <0>;

            display {
                color = <LED_COLOR_ID_RED>;
                function = LED_FUNCTION_INDICATOR;
                onnn,fade;
            };

            led@80 {
                reg = <0x80>;
                color = <LED_COLOR_ID_GREEN>;
                function = LED_FUNCTION_POWER;
            };
        };
    };
