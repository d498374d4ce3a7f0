# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # lib.sh, which sources this, has those variables
# Packages: the host's own, and those of Debian's other suites.

# Where the newest kernels are
# shellcheck disable=SC2034 # for the scripts that source this file
backports=${LV52XX_BACKPORTS:-trixie-backports}

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		command -v sudo >/dev/null || die "this needs root, and there is no sudo: $*"
		sudo "$@"
	fi
}

# Debian, or a system that is derived from it
is_debian()
{
	grep -qsE '^ID(_LIKE)?=(.*[" ])?debian([" ].*)?$' "${LV52XX_OS_RELEASE:-/etc/os-release}"
}

is_installed()
{
	dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null | grep -qx installed
}

# host_apt ARGUMENT...: apt-get, which waits for up to 20 minutes while another one runs.
# apt's own time-out covers only one of its three locks.
host_apt()
{
	for apt_try in $(seq 400); do
		apt_said=$(as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive \
			apt-get -qq "$@" 2>&1 </dev/null) && return
		case $apt_said in
		*'Could not get lock'* | *'locked by another process'*) ;;
		*) break ;;
		esac
		[ "$apt_try" != 1 ] || say 'Waiting for another apt to finish'
		sleep 3
	done
	say "$apt_said"
	return 1
}

# A new system has no package lists.
need_lists()
{
	[ -n "$(apt-get indextargets 'Identifier: Packages')" ] || host_apt update
}

host_has()
{
	is_installed "$1" || { need_lists && apt-cache policy "$1" | grep -q '^ *[^ ]*: [0-9]'; }
}

# need PACKAGE[:COMMAND]...
# Installs what is missing on Debian. Elsewhere, looks for each COMMAND.
need()
{
	missing=
	for item; do
		if is_debian; then
			is_installed "${item%%:*}" && continue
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
	say "Installing packages:$missing"
	host_apt update || say 'Going on with the package lists that there are'
	# shellcheck disable=SC2086 # a list of words
	host_apt install --no-install-recommends $missing || die "could not install:$missing"
}

# Prints the address that the host gets Debian from.
debian_mirror()
{
	need_lists
	# shellcheck disable=SC2016 # for apt
	echo "${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' |
		head -n 1)}" | grep . ||
		die "this system doesn't use Debian's archive; name a mirror in DEBIAN_MIRROR="
}

# suite_apt SUITE apt-get|apt-cache ARGUMENT...
# It has a source list, lists and a cache of its own, so the host's set-up stays as it is.
suite_apt()
{
	apt_dir=$cache/apt-$1 apt_tool=$2
	shift 2
	flock "$apt_dir" "$apt_tool" -qq -o Dir::Etc::sourcelist="$apt_dir/sources.list" \
		-o Dir::Etc::sourceparts=/dev/null -o Dir::Etc::preferencesparts=/dev/null \
		-o Dir::State::lists="$apt_dir/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$apt_dir" -o APT::Sandbox::User="$(id -un)" "$@"
}

# Fetches a suite's lists, unless they are less than an hour old.
suite_update()
{
	apt_dir=$cache/apt-$1
	[ -z "$(find "$apt_dir/updated" -mmin -60 2>/dev/null)" ] || return 0

	need debian-archive-keyring
	apt_mirror=$(debian_mirror) || exit
	mkdir -p "$apt_dir/lists/partial" "$apt_dir/archives/partial"
	echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $apt_mirror $1 main" \
		>"$apt_dir/sources.list"
	suite_apt "$1" apt-get update >&2 || [ -e "$apt_dir/updated" ] ||
		die "could not read Debian's $1"
	touch "$apt_dir/updated"
}

# suite_version SUITE PACKAGE: prints nothing if the suite lacks it.
suite_version()
{
	suite_apt "$1" apt-cache madison "$2" | awk '{ print $3; exit }'
}

# suite_unpack SUITE PACKAGE FOLDER: puts the package's files there, and installs nothing.
suite_unpack()
{
	mkdir -p "$3"
	(cd "$3" && suite_apt "$1" apt-get download "$2" >&2 && dpkg-deb -x "$2"_*.deb . &&
		rm "$2"_*.deb) || die "could not get $2 from Debian's $1"
}

# unpack_dt_schema FOLDER: Debian 13 has none, and its backport crashes on the kernel's schemas.
unpack_dt_schema()
{
	suite_update sid
	suite_unpack sid dt-schema "$1"
}

# The tool lv52xx-matrix builds without these, but then reads less.
matrix_libraries='pkgconf libpng-dev libgif-dev libfreetype-dev libutf8proc-dev xfonts-base'
matrix_libraries="$matrix_libraries libjpeg-dev libstb-dev libfribidi-dev"

need_matrix_libraries()
{
	# shellcheck disable=SC2086 # a list of words
	need $matrix_libraries
}
