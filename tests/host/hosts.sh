#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The scripts on other hosts than this one. Stand-ins play apt-get, uname and the like.
# shellcheck disable=SC2016 # the text is for other shells
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/ktap.sh"

# stand_in NAME SCRIPT
stand_in()
{
	printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
	chmod +x "bin/$1"
}

# host OS_RELEASE: a system on which nothing is installed, and apt-get only takes notes
host()
{
	rm -rf bin
	mkdir bin
	echo "$1" >os-release
	: >asked
	stand_in apt-get "echo \"\$*\" | tee -a '$PWD/asked'"
	stand_in dpkg-query 'exit 1'
	stand_in sudo 'exec "$@"'
	stand_in sleep :
}

on_host()
{
	PATH=$PWD/bin:$PATH LV52XX_OS_RELEASE=$PWD/os-release LV52XX_CACHE=$PWD/cache KSRC='' KERNEL='' \
		top=$top sh -c ". \"\$top/scripts/lib.sh\"; $1" >said 2>&1
}

derived()
{
	host "$1"
	on_host 'need flex:flex' && has asked 'install --no-install-recommends flex'
}
check 'Ubuntu installs its packages' derived 'ID_LIKE=debian'
check 'Mint installs its packages' derived 'ID_LIKE="ubuntu debian"'

foreign()
{
	host 'ID=fedora'
	! on_host 'need some-package:no-such-command' && has said 'equivalent of: some-package' &&
		same "$(cat asked)" ''
}
check 'another system is told what to install' foreign

own_source()
{
	host 'ID_LIKE=debian'
	stand_in apt-cache 'case $* in
		pkgnames*) printf "linux-source-%s\n" 6.8.0 6.11.0 6.5.0 ;;
		*6.11.0) echo "  Candidate: 6.11.0-9" ;;
		esac'
	on_host kernel_source || :
	has asked 'install --no-install-recommends linux-source-6.11.0'
}
check 'a system without Linux 6.12 takes the newest source that it has' own_source

busy()
{
	host 'ID=debian'
	stand_in apt-get "echo \"\$*\" >>'$PWD/asked'
		[ \$(wc -l <'$PWD/asked') -gt 3 ] || { echo 'E: Could not get lock'; exit 100; }"
	on_host 'need flex' && has said 'Waiting for another apt' && has asked 'install'
}
check 'a busy apt is waited for' busy

not_x86()
{
	host 'ID=debian'
	stand_in uname 'echo aarch64'
	! on_host "make -s -C \"\$top\" $1" && has said 'this machine is aarch64' 'make overlays' &&
		same "$(cat asked)" ''
}
for target in demo shell test test-slow test-stock lint bench soak coverage; do
	check "on a Raspberry Pi, make $target installs nothing" not_x86 $target
done

plan
