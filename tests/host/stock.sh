#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ways to install, and the installed modules on Debian's own kernel in QEMU.
# This installs that kernel on the host, and for a while our packages too.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"
. "$top/tests/stock/qemu.sh"

# The first release, which later packages have to replace
first_release=57ac0da

# The suite stock-13 has the kernels of the backports.
case ${KERNEL:-} in
6.1) release=$(stock_kernel 6.1) ;;
*) release=$(stock_kernel 6.12) ;;
esac
need dkms lintian git
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$top/dkms.conf")

traces()
{
	find /lib/modules /usr/lib/udev /usr/src /usr/bin /usr/share /usr/local /var/lib/dkms \
		-name '*lv52[23x]*'
	grep -s 'lv52[23x]' "/lib/modules/$release/modules.dep" || :
}

[ -z "$(traces)" ] || die "the drivers are installed on this machine, and this would remove them"

from_a_clone()
{
	git clone -q "file://$top" clone &&
		as_root make -s -C clone KDIR="/lib/modules/$release/build" install &&
		has_all_modules / "$release" && /usr/local/bin/lv52xx-matrix --help
}
check 'make install from a clone' from_a_clone
check 'make uninstall' as_root make -s -C clone KDIR="/lib/modules/$release/build" uninstall clean
check 'that leaves nothing' silent traces
check 'make clean leaves the clone as it was' silent git -C clone status --short --ignored

from_the_tree()
{
	(cd clone && as_root dkms install . -k "$release") && has_all_modules / "$release"
}
check 'dkms install on the tree' from_the_tree

# DKMS's hooks take the status 77 for "skipped".
is_skipped()
{
	mkdir -p "without-$1/include"
	grep -v "^CONFIG_$1=" "/lib/modules/$release/build/.config" >"without-$1/.config"
	status=0
	as_root dkms build "lv52xx/$version" -k "$release-without" \
		--kernelsourcedir "$PWD/without-$1" || status=$?
	same $status 77
}
for option in I2C REGMAP_I2C LEDS_CLASS; do
	check "DKMS skips a kernel without $option" is_skipped $option
done
check 'dkms remove' as_root dkms remove "lv52xx/$version" --all
as_root rm -rf "/usr/src/lv52xx-$version"
check 'that leaves nothing but its copy of the source' silent traces

check 'make deb' make -s -C "$top" deb OUT="$PWD"
check 'lintian finds no error' lintian --fail-on error deb/*.deb

# from_packages FOLDER
from_packages()
{
	host_apt install --no-install-recommends "$1"/*.deb &&
		as_root dkms autoinstall -k "$release" && /usr/bin/lv52xx-matrix --help
}

old_packages()
{
	mkdir old && git -C "$top" archive $first_release | tar -C old -xf - &&
		make -s -C old deb && from_packages "$PWD/old/build/deb" &&
		same "$(modinfo -k "$release" -n leds-lv5236v | grep -c updates)" 1
}
check 'the packages of 1.0 install' old_packages

one_version()
{
	has_all_modules / "$release" &&
		modinfo -k "$release" -F parm leds-lv52xx-core | grep -q software_effects &&
		same "$(dkms status lv52xx | cut -d, -f1 | sort -u)" "lv52xx/$version" &&
		same "$(echo /usr/src/lv52xx-* /var/lib/dkms/lv52xx/[0-9]*)" \
			"/usr/src/lv52xx-$version /var/lib/dkms/lv52xx/$version"
}
check 'the packages install over them' from_packages "$PWD/deb"
check 'that leaves one version' one_version

# stb_image is compiled in, and that message is its own.
whole_tools()
{
	/usr/bin/lv52xx-check --help && dpkg -L lv52xx-matrix | grep ^/usr/lib/udev/rules.d/60- &&
		same "$(/usr/bin/lv52xx-matrix --version)" "lv52xx-matrix $version" &&
		same "$(ldd /usr/bin/lv52xx-matrix |
			grep -c -E 'lib(png|gif|jpeg|freetype|fribidi|utf8proc)')" 6 &&
		grep -q 'its header contradicts itself' /usr/bin/lv52xx-matrix
}
check 'the tools have their libraries and the udev rule' whole_tools

# A KVM that opens but hangs is stood in for by a QEMU that does nothing.
broken_kvm()
{
	mkdir -p hung && printf '#!/bin/sh\nexec sleep 999\n' >hung/qemu-system-x86_64 &&
		chmod +x hung/* && same "$(PATH=$PWD/hung:$PATH KVM_DEVICE=/dev/null accelerator none)" tcg
}
check 'a KVM that hangs is not used' broken_kvm

check_stock / "$release"
check 'the packages are purged' as_root dpkg --purge lv52xx-dkms lv52xx-matrix
check 'that leaves nothing' silent traces

plan
