#include "ui/shell/application.hpp"

#include <QGuiApplication>
#include <QLocale>
#include <QSettings>
#include <QSocketNotifier>
#include <array>
#include <cerrno>
#include <clocale>
#include <csignal>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef Q_OS_UNIX
#include <fcntl.h>
#include <unistd.h>
#endif

namespace viable::ui {

void prepare_application() {
    QGuiApplication::setOrganizationName("viable");
    QGuiApplication::setApplicationName("viable");
    QGuiApplication::setDesktopFileName("viable");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    // Qt takes on the user's locale. The core writes "6,221 states" in any, and beside that "1.234" would mislead.
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedStates));
    std::setlocale(LC_NUMERIC, "C");
#ifdef __GLIBC__
    // Each key frees an analysis and makes another. Memory that went back to the system would be faulted in again.
    constexpr int kept_bytes = 32 << 20;
    for (const int option : {M_MMAP_THRESHOLD, M_TRIM_THRESHOLD}) mallopt(option, kept_bytes);
#endif
}

#ifdef Q_OS_UNIX

namespace {

// A signal handler may not call Qt, so it wakes the event loop through a pipe.
std::array<int, 2> interrupt_pipe{-1, -1};

void note_interrupt(int number) {
    const int saved = errno;
    const auto byte = static_cast<char>(number);
    [[maybe_unused]] const auto written = write(interrupt_pipe[1], &byte, 1);
    errno = saved;
}

}  // namespace

void handle_interrupts(QObject& owner, const std::function<void(int)>& handle) {
    if (pipe(interrupt_pipe.data()) != 0) return;
    for (const int end : interrupt_pipe) fcntl(end, F_SETFD, FD_CLOEXEC);
    auto* notifier = new QSocketNotifier(interrupt_pipe[0], QSocketNotifier::Read, &owner);
    QObject::connect(notifier, &QSocketNotifier::activated, &owner, [handle] {
        if (char number = 0; read(interrupt_pipe[0], &number, 1) == 1) handle(number);
    });
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        if (action.sa_handler == SIG_IGN) continue;  // as under nohup
        action.sa_handler = note_interrupt;
        action.sa_flags = SA_RESETHAND | SA_RESTART;
        sigaction(number, &action, nullptr);
    }
}

#else

void handle_interrupts(QObject&, const std::function<void(int)>&) {}

#endif

}  // namespace viable::ui
