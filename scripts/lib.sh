# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # see below for top
# Sourced by the host scripts, after they have set $top to the checkout.

cache=${LV52XX_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lv52xx}
# shellcheck disable=SC2034 # for the scripts that source this file
jobs=$(nproc)
PATH=$PATH:/usr/sbin:/sbin

# Our own make's variables and job server must not reach a kernel's make.
unset MAKEFLAGS MFLAGS MAKELEVEL

say()
{
	printf '%s\n' "$*" >&2
}

die()
{
	say "error: $*"
	exit 1
}

# A short name for its input, for folders in the cache
digest()
{
	sha256sum | cut -c1-12
}

. "$top/scripts/apt.sh"

# need_kbuild [PACKAGE[:COMMAND]]...: what a kernel's build takes, and those
need_kbuild()
{
	need gcc:gcc make:make libc6-dev flex:flex bison:bison bc:bc xz-utils:xz kmod:depmod "$@"
}

# need_x86 WHAT: stops before anything is installed, on a host that can't run WHAT.
need_x86()
{
	[ "$(uname -m)" != x86_64 ] || return 0
	die "$1 runs only on x86-64, and this machine is $(uname -m). What works here:" \
		"make, make install, make overlays, make deb, make patches, make docs and make fuzz"
}

# unpack_kernel VERSION COMMAND...: prints the tree's folder; COMMAND prints the tar file.
unpack_kernel()
{
	dir=$cache/linux-$(echo "$1" | tr '~:' --)
	if [ ! -d "$dir" ]; then
		say "Unpacking Linux $1 into $cache"
		shift
		mkdir -p "$cache"
		tmp=$(mktemp -d "$cache/unpacking.XXXXXX")
		if ! "$@" | tar -C "$tmp" --strip-components=1 -xf - || [ ! -f "$tmp/Makefile" ]; then
			rm -rf "$tmp"
			die "could not unpack the kernel's source"
		fi
		mv -T "$tmp" "$dir" 2>/dev/null || rm -rf "$tmp"
	fi
	echo "$dir"
}

# Debian's is packed with xz, and Ubuntu's with bzip2.
host_tarball()
{
	if [ -e "/usr/src/$1.tar.xz" ]; then
		xz -T0 -dc "/usr/src/$1.tar.xz"
	else
		need bzip2 && bzip2 -dc "/usr/src/$1.tar.bz2"
	fi
}

suite_tarball()
{
	suite_unpack "$1" "$2" "$tmp.deb" && xz -T0 -dc "$tmp.deb/usr/src/$2.tar.xz"
	rm -rf "$tmp.deb"
}

# Of the linux-source-N.N packages that its input lists, prints the newest.
newest_source()
{
	grep -E '^linux-source-[0-9]+(\.[0-9]+)+$' | sort -V | tail -n 1
}

# Prints the kernel source to use: $KSRC, or Debian's for $KERNEL, unpacked once.
kernel_source()
{
	if [ -n "${KSRC:-}" ]; then
		[ -f "$KSRC/arch/um/Kconfig" ] || die "KSRC=$KSRC is not a Linux source tree"
		realpath "$KSRC"
		return
	fi

	case ${KERNEL:-latest} in
	latest | [0-9]*.[0-9]*) ;;
	*) die "KERNEL=$KERNEL is neither a version, such as 6.12, nor \"latest\"" ;;
	esac
	is_debian || die "this is not Debian; unpack Linux ${KERNEL:-6.12} and pass KSRC=/its/path"
	need xz-utils

	package=linux-source-${KERNEL:-6.12}
	if [ -z "${KERNEL:-}" ] && ! host_has "$package"; then
		package=$(apt-cache pkgnames linux-source- | newest_source)
		[ -n "$package" ] || die "this system has no linux-source package; pass KSRC="
	fi

	if [ "${KERNEL:-}" != latest ] && host_has "$package"; then
		need "$package"
		unpack_kernel "$(dpkg-query -W -f '${Version}' "$package")" host_tarball "$package"
		return
	fi

	for suite in $backports bookworm; do
		suite_update "$suite"
		[ "${KERNEL:-}" != latest ] ||
			package=$(suite_apt "$suite" apt-cache pkgnames linux-source- | newest_source)
		version=$(suite_version "$suite" "$package")
		[ -z "$version" ] || break
	done
	[ -n "$version" ] || die "neither this system nor Debian's $backports has $package"
	unpack_kernel "$version" suite_tarball "$suite" "$package"
}

# kernel_is KERNEL_SOURCE MAJOR MINOR: whether it is that version, or a later one
kernel_is()
{
	awk -v wanted=$(($2 * 100 + $3)) '$1 == "VERSION" { major = $3 }
		$1 == "PATCHLEVEL" { exit 100 * major + $3 < wanted }' "$1/Makefile"
}

# Prints the name of each of our modules.
our_modules()
{
	sed -n 's/^obj-.*+= \(.*\)\.o$/\1/p' "$top"/drivers/*/*/Makefile
}

# logged LOG COMMAND...: runs quietly; a failure shows the end of the log.
logged()
{
	log=$1
	shift
	"$@" >"$log" 2>&1 && return
	tail -n 60 "$log" >&2
	die "'$*' failed; the whole log is $log"
}

# mirror DIR: copies the kernel code into DIR, so that a build leaves the checkout clean.
mirror()
{
	mkdir -p "$1"
	(cd "$top" && find Kbuild drivers tests/Kbuild tests/bench/module tests/kunit tests/sim \
		-type f \( -name '*.[ch]' -o -name 'K[bc]*' -o -name Makefile \) ! -name '*.mod.c') |
		while read -r file; do
			cmp -s "$top/$file" "$1/$file" || install -D -m 644 "$top/$file" "$1/$file"
		done
}

# dts_compile KERNEL_SOURCE IN OUT [DTC_OPTION]...
dts_compile()
{
	dts_include=$1/include dts_in=$2 dts_out=$3
	shift 3
	gcc -E -nostdinc -undef -x assembler-with-cpp -I "$dts_include" -I "$top/tests/boards" \
		-o "$dts_out.pre" "$dts_in" &&
		dtc -@ "$@" -I dts -O dtb -o "$dts_out" "$dts_out.pre" && rm "$dts_out.pre"
}

# stock_kernel SERIES: installs Debian's amd64 kernel 6.1 or 6.12, and prints its release.
# That is the newest with both an image and headers: a meta-package can lag behind the archive.
stock_kernel()
{
	is_debian || die "this needs Debian's kernel packages"
	need_lists
	for stock in $(apt-cache pkgnames "linux-headers-$1." |
		sed -n -E 's/^linux-headers-([0-9.]+(-[0-9]+|\+[a-z0-9+]+)-amd64)$/\1/p' | sort -rV); do
		# A new image is signed some days after its upload.
		for image in "linux-image-$stock" "linux-image-$stock-unsigned"; do
			apt-get -qq --simulate install "linux-headers-$stock" "$image" \
				>/dev/null 2>&1 || continue
			need "linux-headers-$stock" "$image"
			echo "$stock"
			return
		done
	done
	die "this system's archive has no kernel $1 with both an image and headers"
}
