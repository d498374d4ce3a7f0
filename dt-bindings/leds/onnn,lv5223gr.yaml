# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/onnn,lv5223gr.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: onsemi LV5223GR RGB LED controller

maintainers:
  - LV52xx driver maintainers <maintainers@lv52xx.invalid>

description: |
  A write-only I2C controller with a charge pump. Its outputs are:

    0 to 2  RLED1, GLED1, BLED1: current sinks that blink and fade
    3 to 5  RLED2, GLED2, BLED2: current sinks; 3 and 4 can also strobe
    6 to 8  LED3 to LED5: switches, or else the outputs GPO1 to GPO3

  A current sink that has no led-max-microamp, nor the chip's, is
  limited to 5 mA.

properties:
  compatible:
    const: onnn,lv5223gr

  reg:
    const: 0x75

  label:
    description: Goes in front of the names of the chip's LEDs.

  led-max-microamp:
    description:
      The limit of every output that states none. The chip can't go below its
      lowest current, so a lower limit needs a larger resistor on the RT pin.

  vcc-supply: true

  vdd-supply: true

  reset-gpios:
    description: The RESET pin, which is active low
    maxItems: 1

  strobe-gpios:
    description: Drives the FCTL pin. Leave it out if something else does.
    maxItems: 1

  onnn,rt-ohms:
    description: The resistor on the RT pin
    minimum: 1
    default: 27000

  onnn,charge-pump:
    description: The LEDs are fed from the OUT pin.
    type: boolean

  gpio-controller:
    description: GPO1 to GPO3 are lines 0 to 2, less those that have an LED node.

  '#gpio-cells':
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 3

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^(multi-)?led@[0-8]$':
    type: object
    $ref: onnn,lv52xx-led.yaml#
    unevaluatedProperties: false

    properties:
      reg:
        maximum: 8

      flash-max-timeout-us:
        minimum: 1000

    patternProperties:
      '^led@[0-9a-f]+$':
        type: object
        additionalProperties: true
        properties:
          reg:
            maximum: 8

    required:
      - reg

    dependencies:
      flash-max-microamp: [flash-max-timeout-us]
      flash-max-timeout-us: [flash-max-microamp]

  '^(multi-led@.|led@[0-25-8])$':
    type: object
    additionalProperties: true
    properties:
      flash-max-microamp: false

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

  '-hog(-[0-9]+)?$':
    type: object
    required:
      - gpio-hog

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@75 {
            compatible = "onnn,lv5223gr";
            reg = <0x75>;
            strobe-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
            onnn,charge-pump;
            gpio-controller;
            #gpio-cells = <2>;
            #address-cells = <1>;
            #size-cells = <0>;

            multi-led@0 {
                reg = <0>;
                color = <LED_COLOR_ID_RGB>;
                function = LED_FUNCTION_STATUS;
                led-max-microamp = <16000>;
                #address-cells = <1>;
                #size-cells = <0>;

                led@0 {
                    reg = <0>;
                    color = <LED_COLOR_ID_RED>;
                };

                led@1 {
                    reg = <1>;
                    color = <LED_COLOR_ID_GREEN>;
                };

                led@2 {
                    reg = <2>;
                    color = <LED_COLOR_ID_BLUE>;
                };
            };

            led@3 {
                reg = <3>;
                color = <LED_COLOR_ID_WHITE>;
                function = LED_FUNCTION_FLASH;
                led-max-microamp = <10000>;
                flash-max-microamp = <44800>;
                flash-max-timeout-us = <200000>;
            };

            led@6 {
                reg = <6>;
                color = <LED_COLOR_ID_GREEN>;
                function = LED_FUNCTION_POWER;
            };
        };
    };
