// What viable-layout and viable-render do first.
#pragma once

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>

#include <cstdio>
#elif defined(__linux__)
#include <sys/prctl.h>

#include <csignal>
#endif

namespace viable {

// Makes the standard streams binary and, on Linux, has this process killed when the thread that started it ends.
inline void become_helper_process() {
#if defined(_WIN32)
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#elif defined(__linux__)
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace viable
