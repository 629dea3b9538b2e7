#pragma once

#include <bit>

namespace yamlx {

/// A shared library that is loaded when it is first needed, so that other runs start without it. It stays
/// loaded. In CMake, `yamlx_load_lazily` gives its name.
class LazyLibrary {
 public:
  /// `purpose` is the subject of the message "... needs NAME". Both must be literals.
  LazyLibrary(const char* name, const char* purpose);

  /// Throws `RunError` if the library or the function is missing.
  template <typename Function>
  Function* find(const char* function) const {
    return std::bit_cast<Function*>(address_of(function));
  }

 private:
  void* address_of(const char* function) const;

  const char* name_;
  const char* purpose_;
  void* handle_;
};

}  // namespace yamlx
