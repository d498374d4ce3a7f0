# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # scripts/lib.sh has those variables
# Builds what the guest runs, and boots it. Sourced after scripts/lib.sh.

kernel_complaints='WARNING:|BUG[: ]|INFO: |Oops|Kernel panic|unreferenced object|Call Trace'

# Sets $ksrc, $kernel and $work. With $COVERAGE set, the modules count their lines.
uml_build()
{
	need_x86 'User-Mode Linux'
	case $cache in
	*[[:space:],]*) die "UML can't take the path $cache; set LV52XX_CACHE to one without blanks" ;;
	esac
	need_kbuild busybox-static:busybox device-tree-compiler:dtc
	need_matrix_libraries
	ksrc=$(kernel_source)
	kernel=$("$top/tests/uml/kernel.sh" "$ksrc")
	work=$cache/work-$(echo "$top $kernel ${COVERAGE:-}" | digest)

	mkdir -p "$work"
	exec 8>"$work/.lock"
	flock 8

	say "Building the modules and programs in $work"
	mirror "$work/src"
	logged "$work/log" make -C "$kernel" ARCH=um -j"$jobs" M="$work/src" LV52XX_TESTS=1 \
		${COVERAGE:+GCOV_PROFILE=y} modules
	logged "$work/log" make -s -C "$top/tests" -j"$jobs" O="$work/bin" KSRC="$ksrc"

	modules=$work/lib/modules/$(cat "$kernel/include/config/kernel.release")
	rm -rf "${work:?}/lib"
	mkdir -p "$modules"
	find "$kernel/drivers" "$work/src" -name '*.ko' -exec ln -s -t "$modules" {} +
	cp "$kernel"/modules.builtin* "$kernel/modules.order" "$modules"
	depmod -b "$work" "${modules##*/}"
	cp "$top/tests/uml/init" "$work/init"
	flock -u 8
}

# uml_prepare SCRATCH BOARD COMMAND: makes the one folder that the guest can write.
uml_prepare()
{
	rm -rf "$1"
	mkdir -p "$1"
	case $2 in
	*.dtb) cp "$2" "$1/board.dtb" ;;
	*) dts_compile "$ksrc" "$2" "$1/board.dtb" || die "$2 does not compile" ;;
	esac
	cat >"$1/fstab" <<-END
		sysfs /sys sysfs defaults
		debugfs /sys/kernel/debug debugfs defaults
		devtmpfs /dev devtmpfs defaults
		tmpfs /run tmpfs defaults
		hostfs $1 hostfs $1
	END
	quote() { printf "'%s'" "$(printf %s "$1" | sed "s/'/'\\\\''/g")"; }
	{
		echo "export TOP=$(quote "$top") KSRC=$(quote "$ksrc") TERM=$(quote "${TERM:-dumb}")"
		# No udev runs in the guest, so nothing would load the drivers of an overlay.
		echo "load_drivers() { modprobe -a spi-gpio $(our_modules | xargs); }"
		printf '%s\n' "$3"
	} >"$1/job"
}

# UML ends by signalling host processes, and doesn't check their numbers. So it runs in a PID
# namespace, which also leaves none of them behind, where the host allows one.
uml_fenced()
{
	for fence in 'unshare -pf --kill-child' 'unshare -Urpf --kill-child' env; do
		$fence true 2>/dev/null && break
	done
	$fence "$@"
}

# uml_run SCRATCH SECONDS [KERNEL_ARGUMENT]...: a time of 0 is no limit.
uml_run()
{
	run_dir=$1 run_seconds=$2
	shift 2
	uml_fenced env "TMPDIR=${TMPDIR:-/dev/shm}" timeout --foreground -k 5 "$run_seconds" \
		"$kernel/linux" mem=256M uml_dir="$run_dir" dtb="$run_dir/board.dtb" \
		rootfstype=hostfs ro con=null init="$work/init" panic=-1 suspend.pm_test_delay=0 \
		log_buf_len=1M kunit.autorun=1 WORK="$work" SCRATCH="$run_dir" "$@"
}

# uml_logged SCRATCH SECONDS [KERNEL_ARGUMENT]...: leaves out, console and status in SCRATCH.
uml_logged()
{
	uml_run "$@" con0=null,fd:1 </dev/null 2>&1 | head -c 20000000 | tr -d '\r' >"$1/console"
	touch "$1/out"
}

# The same in simulated time, where sleeping is free and a run repeats exactly
uml_batch()
{
	clock=$(sed -n 's/ . time_travel_time$//p' "$kernel/System.map")
	[ -n "$clock" ] || die "the kernel has no time_travel_time"
	uml_logged "$@" time-travel=inf-cpu "lv52xx_sim.clock=0x$clock"
}

# uml_verdict SCRATCH: fails, and says why, unless the job and the kernel were both well.
uml_verdict()
{
	# What Linux 6.1 says of its own maple tree comes before any module is loaded.
	# Any overlay that changes a node's status is warned of a leak.
	if sed '1,/^init: loading modules/d; /^OF: overlay: WARNING: memory leak/d' "$1/console" |
		grep -E -A25 -m1 "$kernel_complaints"; then
		echo "the kernel complained; see $1/console"
	elif [ ! -s "$1/status" ]; then
		tail -n 15 "$1/console"
		echo "the guest hung or crashed; see $1/console"
	elif [ "$(cat "$1/status")" != 0 ]; then
		echo "the job ended with status $(cat "$1/status"); see $1"
	else
		return 0
	fi
	return 1
}

# uml_boot NAME BOARD JOB: a batch for a suite in host/, in the folder NAME
uml_boot()
{
	uml_prepare "$PWD/$1" "$2" "set -e; cd /sys/class/leds; $3" &&
		uml_batch "$PWD/$1" 60 && uml_verdict "$PWD/$1" && return
	cat "$1/out"
	return 1
}

uml_has_terminal()
{
	[ -t 0 ] && [ -t 1 ]
}

# uml_session BOARD COMMAND: for a person, in real time; without a terminal, as a batch.
uml_session()
{
	session=$(mktemp -d "$work/session.XXXXXX")
	trap 'rm -rf "$session"' EXIT
	uml_prepare "$session" "$1" "$2"

	if uml_has_terminal; then
		settings=$(stty -g)
		uml_run "$session" 0 con0=fd:0,fd:1 loglevel=1 TERMINAL="$(stty size | tr ' ' x)" \
			2>"$session/console" || :
		stty "$settings"
	else
		uml_batch "$session" 600
		cat "$session/out"
	fi

	uml_verdict "$session" >&2 && return
	trap - EXIT
	exit 1
}
