#pragma once

#ifndef _WIN32
#include <csignal>
#include <initializer_list>
#endif

namespace viable {

// While it lives, Ctrl-C and other requests to stop do not reach this thread, nor threads that it starts.
class SignalPause {
public:
#ifdef _WIN32
    SignalPause() {}
#else
    SignalPause() {
        sigset_t paused;
        sigemptyset(&paused);
        for (const int number : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&paused, number);
        pthread_sigmask(SIG_BLOCK, &paused, &before_);
    }
    ~SignalPause() {
        pthread_sigmask(SIG_SETMASK, &before_, nullptr);
    }
    SignalPause(const SignalPause&) = delete;
    SignalPause& operator=(const SignalPause&) = delete;

private:
    sigset_t before_;
#endif
};

}  // namespace viable
