// Debian has no static fmt. Compiling here the few functions that fmt/core.h leaves to the library lets the linker
// drop the shared one.
#ifdef VIABLE_QUICK_START

#define FMT_HEADER_ONLY
#include <fmt/format.h>

namespace viable::process {

[[gnu::used]] constexpr auto* format_function =
    static_cast<std::string (*)(fmt::string_view, fmt::format_args)>(fmt::vformat);
#if FMT_VERSION < 100000  // later versions name it otherwise, and then keep the shared library
[[gnu::used]] constexpr auto* error_function = fmt::detail::throw_format_error;
#endif

}  // namespace viable::process

#endif
