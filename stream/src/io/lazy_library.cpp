#include "yamlx/stream/lazy_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx {

LazyLibrary::LazyLibrary(const char* name, const char* purpose)
    : name_(name), purpose_(purpose), handle_(::dlopen(name, RTLD_NOW)) {}

void* LazyLibrary::address_of(const char* function) const {
  void* const address = handle_ != nullptr ? ::dlsym(handle_, function) : nullptr;
  if (address == nullptr)
    throw RunError(codes::unsupported, {}, fmt::format("{} needs the library {}", purpose_, name_));
  return address;
}

}  // namespace yamlx
