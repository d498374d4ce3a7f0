#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Validates the bindings, their examples, the boards and the overlays.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"

need gcc:gcc device-tree-compiler:dtc
ksrc=$(kernel_source)

if ! is_debian || host_has dt-schema; then
	need dt-schema:dt-validate
else
	need python3-jsonschema python3-libfdt python3-rfc3987 python3-ruamel.yaml
	unpack_dt_schema "$PWD/dt-schema"
	export PATH="$PWD/dt-schema/usr/bin:$PATH" PYTHONPATH="$PWD/dt-schema/usr/lib/python3/dist-packages"
fi

# Debian 12's dt-schema is too old for dt_binding_check, so these are its steps by hand.
theirs=$ksrc/Documentation/devicetree/bindings
mkdir -p schemas/leds schemas/spi right wrong
cp -r "$top/dt-bindings/leds" "$top/dt-bindings/i2c" schemas
cp "$theirs/leds/common.yaml" schemas/leds
cp "$theirs"/spi/*peripheral-props.yaml schemas/spi
dt-mk-schema -j schemas >schema.json

# The simulator's own nodes have no schemas. An overlay's GPIO bus has a unit address and no
# reg, as the Pi's own i2c-gpio has.
complaints()
{
	grep -F "$1:" complaints | grep -E 'led-(bus|controller)' | grep -v "led-bus@17: 'anyOf'"
}

accepted()
{
	[ -s "$1" ] && ! complaints "$1"
}

# Newer versions of jsonschema don't name a property that is forbidden outright.
refused()
{
	complaints "$1" | grep -qF -e "$2" -e 'False schema does not allow' && return
	echo "no complaint has \"$2\""
	complaints "$1"
	return 1
}

check 'the schemas' silent dt-doc-validate -u schemas schemas/*/onnn,*.yaml

for file in schemas/*/onnn,*.yaml; do
	grep -q ^examples: "$file" || continue
	dt-extract-example "$file" >example.dts
	dts_compile "$ksrc" example.dts "right/${file##*,}.dtb" -q
done

for file in "$top"/tests/boards/*.dts; do
	dts_compile "$ksrc" "$file" "right/${file##*/}.dtb"
done

"$top/scripts/overlays.sh" overlays
for file in overlays/*; do
	fdtoverlay -i right/pi.dts.dtb -o "right/${file##*/}.dtb" "$file"
done

grep -v '^#' "$top/tests/host/wrong-boards.txt" | sed 's/ | /|/g' | nl -w1 -s'|' >wrong.txt
while IFS='|' read -r number _ _ change; do
	cat >wrong.dts <<-END
		#define PWM	&{/soc@0/bus@30800000/i2c@30a30000/led-controller@5f}
		#define RGB2	&{/soc@0/bus@30800000/i2c@30a30000/led-controller@75}
		#define DOTS	&{/soc@0/bus@30800000/i2c@30a30000/led-controller@77}
		#define MATRIX	&{/soc@0/bus@30800000/i2c@30a20000/led-controller@77}
		#define SMALL	&{/led-bus/led-controller@0}
		#define BUS	&{/led-bus}
		#define SPIBUS	&{/soc@0/bus@30800000/spba-bus@30800000/spi@30820000/led-bus@0}
		#include "everything.dts"
		$change
	END
	dts_compile "$ksrc" wrong.dts "wrong/$number.dtb" -q
done <wrong.txt

dt-validate -s schema.json right/*.dtb wrong/*.dtb >said 2>&1
awk '{ printf "%s%s", /^\t/ ? "" : "\n", $0 }' said >complaints

for file in right/*.dtb; do
	check "accepts $(basename "$file" .dtb)" accepted "$file"
done
while IFS='|' read -r number name word _; do
	check "refuses $name" refused "wrong/$number.dtb" "$word"
done <wrong.txt

plan
