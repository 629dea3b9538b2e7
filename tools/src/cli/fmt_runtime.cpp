// The part of fmt's shared library that the tools call. Loading that, and libstdc++ with it, would take a
// third of the time of checking a small file. To use fmt as a header everywhere would slow every build.

#define FMT_HEADER_ONLY
#include <fmt/format.h>

namespace {

[[gnu::used]] auto address_of_vformat() {
  return static_cast<std::string (*)(fmt::string_view, fmt::format_args)>(fmt::vformat);
}

}  // namespace
