// SPDX-License-Identifier: GPL-2.0-only
/*
 * An LV5236V on the SMBus of QEMU's q35, where an EEPROM keeps what is written to it
 */

#define PROPERTIES	ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301")
#define CHILDREN	ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b")
#define P(name, value)	Package () { name, value }

DefinitionBlock ("", "SSDT", 2, "LV52XX", "LEDS", 1)
{
	External (\_SB.PCI0, DeviceObj)

	Device (\_SB.PCI0.SMBL) {
		Name (_ADR, 0x001f0003)
		/* Of two nodes at one address, Linux takes the one that has this. */
		Name (_STA, 0x0f)

		Device (LEDS) {
			Name (_HID, "PRP0001")
			Name (_CRS, ResourceTemplate () {
				I2cSerialBusV2 (0x50, , 100000, , "\\_SB.PCI0.SMBL")
			})
			Name (_DSD, Package () {
				PROPERTIES, Package () {
					P ("compatible", "onnn,lv5236v"),
					P ("label", "acpi"),
					P ("onnn,pwm-period-us", 2000),
				},
				CHILDREN, Package () { P ("led@0", "ONE0"), P ("multi-led@3", "RGB0") },
			})

			Name (ONE0, Package () {
				PROPERTIES, Package () {
					P ("reg", 0), P ("color", 4), P ("function", "fault"),
					P ("led-max-microamp", 9600), P ("default-state", "on"),
				},
			})
			Name (RGB0, Package () {
				PROPERTIES, Package () {
					P ("reg", 3), P ("color", 9), P ("function", "status"),
				},
				CHILDREN, Package () {
					P ("led@3", "RED0"), P ("led@4", "GRN0"), P ("led@5", "BLU0"),
				},
			})
			Name (RED0, Package () { PROPERTIES, Package () { P ("reg", 3), P ("color", 1) } })
			Name (GRN0, Package () { PROPERTIES, Package () { P ("reg", 4), P ("color", 2) } })
			Name (BLU0, Package () { PROPERTIES, Package () { P ("reg", 5), P ("color", 3) } })
		}
	}
}
