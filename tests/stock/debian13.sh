# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # scripts/lib.sh has those variables
# Debian 13 in a chroot. Sourced after scripts/lib.sh.

# in_root FOLDER COMMAND...: its mounts and its processes end with it.
in_root()
{
	# shellcheck disable=SC2016 # for the inner shell
	as_root unshare -mpf sh -ec 'mount --bind "$0" "$0"
		mount -t proc proc "$0/proc"
		mount --rbind /sys "$0/sys"
		mount --rbind /dev "$0/dev"
		exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C \
			DEBIAN_FRONTEND=noninteractive "$@"' "$@"
}

# new_root FOLDER [PACKAGE,...]: the smallest Debian 13, and those packages
new_root()
{
	need mmdebstrap debian-archive-keyring
	root_mirror=$(debian_mirror) || exit
	as_root rm -rf --one-file-system "$1"

	# A mirror that is a snapshot has expired lists, which the host's apt is then set to take.
	validity=$(apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date | xargs -d'\n')

	# It hands a pipe to sh by its number, which has to be below 10.
	logged "$1.log" as_root mmdebstrap --variant=minbase ${2:+--include="$2"} \
		${validity:+--aptopt="$validity"} \
		--keyring=/usr/share/keyrings/debian-archive-keyring.gpg trixie "$1" \
		"deb $root_mirror trixie main" 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
}

# Prints the folder of a cached one, with the newest kernels and all that our packages need.
stock_root()
{
	suite_update "$backports"
	packages=build-essential,debhelper,dh-dkms,dkms,device-tree-compiler,kmod,udev
	packages=$packages,$(echo "$matrix_libraries" | tr ' ' ,)
	# Those are for dt-schema, which Debian 13 itself lacks.
	packages=$packages,python3-jsonschema,python3-libfdt,python3-rfc3987,python3-ruamel.yaml
	packages=$packages,yamllint,flex,bison,bc
	folder=$cache/debian13-$(echo "$packages" "$(suite_version "$backports" linux-source)" | digest)

	exec 5>"$folder.lock"
	flock 5
	if [ ! -e "$folder.done" ]; then
		say "Installing Debian 13 in $folder"
		new_root "$folder" "$packages" >&2 || die 'could not install Debian 13'
		# shellcheck disable=SC2016 # for the inner shell
		logged "$folder.log" in_root "$folder" sh -ec '
			sed -n "s/ trixie / $0 /p" /etc/apt/sources.list >/etc/apt/sources.list.d/new.list
			export INITRD=No
			apt-get update
			apt-get install -y --no-install-recommends -t "$0" linux-image-amd64 \
				linux-headers-amd64 linux-image-rt-amd64 linux-headers-rt-amd64
			apt-get clean' "$backports"
		touch "$folder.done"
	fi
	exec 5>&-
	echo "$folder"
}

# copy_checkout FOLDER: the files that git has or would have, as they are now
copy_checkout()
{
	as_root mkdir -p "$1" &&
		git -C "$top" ls-files -z -c -o --exclude-standard |
		tar -C "$top" --null --ignore-failed-read -T - -cf - | as_root tar -C "$1" -xf -
}
