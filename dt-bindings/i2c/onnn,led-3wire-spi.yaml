# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/i2c/onnn,led-3wire-spi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: onsemi 2-wire and 3-wire LED buses on SPI

maintainers:
  - LV52xx driver maintainers <maintainers@lv52xx.invalid>

description:
  The serial buses of onsemi's LV5236V, LV5237JA and LV5239TA LED controllers,
  driven by an SPI controller in mode 0. SCK is SCLK and MOSI is SDATA. The
  3-wire bus has the chip select as its SDEN, or a GPIO. The 2-wire bus has no
  select line, so it has to be the only child of its controller.

properties:
  compatible:
    enum:
      - onnn,led-2wire-spi
      - onnn,led-3wire-spi

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 5000000

  spi-cs-high: true
  spi-3wire: false
  spi-lsb-first: false

  sden-gpios:
    description: SDEN, if it is not the chip select
    maxItems: 1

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
  - reg
  - '#address-cells'
  - '#size-cells'

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

if:
  properties:
    compatible:
      const: onnn,led-2wire-spi
then:
  properties:
    sden-gpios: false
  patternProperties:
    '^led-controller@':
      properties:
        compatible:
          enum:
            - onnn,lv5237ja
            - onnn,lv5239ta

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        led-bus@0 {
            compatible = "onnn,led-3wire-spi";
            reg = <0>;
            spi-max-frequency = <5000000>;
            spi-cs-high;
            #address-cells = <1>;
            #size-cells = <0>;

            led-controller@40 {
                compatible = "onnn,lv5239ta";
                reg = <0x40>;
            };
        };
    };
