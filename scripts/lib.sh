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

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		command -v sudo >/dev/null || die "this needs root, and there is no sudo: $*"
		sudo "$@"
	fi
}

is_debian()
{
	grep -qsx 'ID=debian' /etc/os-release
}

# need PACKAGE[:COMMAND]...
# Installs what is missing on Debian. Elsewhere, looks for each COMMAND.
need()
{
	missing=
	for item; do
		if is_debian; then
			dpkg-query -W -f '${db:Status-Status}' "${item%%:*}" 2>/dev/null |
				grep -qx installed && continue
		else
			case $item in
			*:*) command -v "${item#*:}" >/dev/null && continue ;;
			*) continue ;;
			esac
		fi
		missing="$missing ${item%%:*}"
	done
	[ -n "$missing" ] || return 0

	is_debian || die "this is not Debian. Install your system's equivalent of:$missing"
	say "Installing Debian packages:$missing"
	mkdir -p "$cache"
	# shellcheck disable=SC2086 # a list of words
	{
		# Suites run side by side, and apt can't.
		flock 7
		as_root apt-get -qq update >&2
		as_root env DEBIAN_FRONTEND=noninteractive \
			apt-get -qq install --no-install-recommends $missing >/dev/null
	} 7>"$cache/.apt-lock" || die "could not install:$missing"
}

# need_kbuild [PACKAGE[:COMMAND]]...: what a kernel's build takes, and those
need_kbuild()
{
	need gcc:gcc make:make libc6-dev flex:flex bison:bison bc:bc xz-utils:xz kmod:depmod "$@"
}

# Prints the kernel source to use: $KSRC, or Debian's for $KERNEL, unpacked once.
kernel_source()
{
	if [ -n "${KSRC:-}" ]; then
		[ -f "$KSRC/arch/um/Kconfig" ] || die "KSRC=$KSRC is not a Linux source tree"
		realpath "$KSRC"
		return
	fi

	package=linux-source-${KERNEL:-6.12}
	is_debian || die "this is not Debian; unpack Linux ${KERNEL:-6.12} and pass KSRC=/its/path"
	need "$package" xz-utils
	dir=$cache/linux-$(dpkg-query -W -f '${Version}' "$package" | tr '~:' --)
	if [ ! -d "$dir" ]; then
		say "Unpacking $package into $cache"
		mkdir -p "$cache"
		tmp=$(mktemp -d "$dir.XXXXXX")
		tar -C "$tmp" --strip-components=1 -I 'xz -T0' -xf "/usr/src/$package.tar.xz" ||
			die "could not unpack $package"
		mv -T "$tmp" "$dir"
	fi
	echo "$dir"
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
		-type f \( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) ! -name '*.mod.c') |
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
stock_kernel()
{
	is_debian || die "this needs Debian's kernel packages"
	case $1 in
	6.1) flavour=amd64 ;;
	*) flavour=$1-amd64 ;;
	esac
	need "linux-headers-$flavour" "linux-image-$flavour"
	dpkg-query -W -f '${Depends}' "linux-image-$flavour" | sed 's/^linux-image-\([^ ]*\).*/\1/'
}
