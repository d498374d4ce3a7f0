# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/onnn,lv5236v.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: onsemi LV5236V, LV5237JA and LV5239TA PWM LED controllers

maintainers:
  - LV52xx driver maintainers <maintainers@lv52xx.invalid>

description: |
  Write-only controllers with an 8-bit PWM on each output, and one current DAC
  for all the outputs of a colour.

             outputs  buses
    LV5236V  24       I2C, 3-wire
    LV5237JA  9       2-wire, 3-wire
    LV5239TA 24       2-wire, 3-wire

  The pins Rn, Gn and Bn are outputs 3 * (n - 1) + 0, 1 and 2. A DAC takes the
  lowest led-max-microamp among its constant-current outputs, and its lowest
  step if none of them has one.

properties:
  compatible:
    enum:
      - onnn,lv5236v
      - onnn,lv5237ja
      - onnn,lv5239ta

  reg:
    description: SA7 to SA1, as they are sent
    maxItems: 1

  label:
    description: Goes in front of the names of the chip's LEDs.

  led-max-microamp:
    description:
      The limit of every output that states none. The chip can't go below its
      lowest current, so a lower limit needs a larger resistor on the RT pin.

  vcc-supply: true

  vled-supply: true

  reset-gpios:
    description: The RESET pin, which is active low
    maxItems: 1

  onnn,rt-ohms:
    description:
      The resistor on the RT pin. The default is 22000 for the LV5236V, 20000
      for the LV5237JA and 30000 for the LV5239TA.
    minimum: 1

  onnn,output-mode:
    description:
      What the OUTSCT pin is strapped for. In mixed mode, the open-drain
      outputs are RGB6 of the LV5236V, RGB3 of the LV5237JA, and RGB7 and RGB8
      of the LV5239TA.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [constant-current, open-drain, mixed]
    default: constant-current

  onnn,pwm-period-us:
    description: The period of every output's PWM
    enum: [500, 1000, 2000, 4000, 8000]
    default: 500

  onnn,clock-follower:
    description: The chip is clocked by the OSC_OUT pin of another.
    type: boolean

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
        maximum: 23

      flash-max-microamp: false
      flash-max-timeout-us: false

    patternProperties:
      '^led@[0-9a-f]+$':
        type: object
        additionalProperties: true
        properties:
          reg:
            maximum: 23

    required:
      - reg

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

allOf:
  - if:
      properties:
        compatible:
          const: onnn,lv5236v
    then:
      properties:
        vled-supply: false
    else:
      properties:
        onnn,clock-follower: false
      patternProperties:
        'led@':
          properties:
            onnn,fade: false

  - if:
      properties:
        compatible:
          const: onnn,lv5237ja
    then:
      properties:
        reg:
          oneOf:
            - maximum: 0x50
            - minimum: 0x60
              maximum: 0x70
        reset-gpios: false
      patternProperties:
        'led@':
          properties:
            reg:
              maximum: 8
          patternProperties:
            '^led@':
              properties:
                reg:
                  maximum: 8
    else:
      properties:
        reg:
          minimum: 0x40
          maximum: 0x5f

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@40 {
            compatible = "onnn,lv5236v";
            reg = <0x40>;
            vcc-supply = <&vcc_5v>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            onnn,pwm-period-us = <1000>;
            #address-cells = <1>;
            #size-cells = <0>;

            multi-led@0 {
                reg = <0>;
                color = <LED_COLOR_ID_RGB>;
                function = LED_FUNCTION_STATUS;
                led-max-microamp = <10000>;
                onnn,fade;
                #address-cells = <1>;
                #size-cells = <0>;

                led@0 {
                    reg = <0>;
                    color = <LED_COLOR_ID_RED>;
                };

                led@1 {
                    reg = <1>;
                    color = <LED_COLOR_ID_GREEN>;
                    default-intensity = <128>;
                };

                led@2 {
                    reg = <2>;
                    color = <LED_COLOR_ID_BLUE>;
                };
            };

            led@17 {
                reg = <0x17>;
                color = <LED_COLOR_ID_WHITE>;
                function = LED_FUNCTION_POWER;
                default-state = "on";
                retain-state-suspended;
            };
        };
    };
