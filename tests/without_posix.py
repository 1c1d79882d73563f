"""Runs `cardan` without the modules and names that Python lacks on Windows."""

# The standard library's own Linux halves need those names while they are imported.
import asyncio  # noqa: F401
import os
import select
import selectors
import signal
import socket
import sys

MODULES = "fcntl grp pty pwd resource syslog termios tty"
NAMES = {
    os: "chown fchmod fchown fdatasync fork getegid geteuid getgid getloadavg getpgid getuid "
    "killpg lockf mkfifo nice pread pwrite sched_getaffinity setsid statvfs sync sysconf wait4 "
    "O_DIRECTORY O_NOFOLLOW O_NONBLOCK WNOHANG",
    select: "PIPE_BUF epoll poll",
    signal: "SIGALRM SIGHUP SIGKILL SIGPIPE SIGQUIT SIGSTOP SIGUSR1 SIGXCPU alarm pthread_kill "
    "setitimer",
    socket: "SO_REUSEPORT MSG_DONTWAIT",
}

if __name__ == "__main__":
    selectors.DefaultSelector = selectors.SelectSelector
    sys.modules.update(dict.fromkeys(MODULES.split()))
    for module, names in NAMES.items():
        for name in names.split():
            vars(module).pop(name, None)

    from cardan.cli.main import main

    main()
