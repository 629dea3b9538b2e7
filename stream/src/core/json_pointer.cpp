#include "yamlx/stream/json_pointer.hpp"

namespace yamlx {

void append_path(std::string& path, std::string_view key) {
  path += '/';
  for (const char byte : key) {
    if (byte == '~' || byte == '/') {
      path += byte == '~' ? "~0" : "~1";
    } else {
      path += byte;
    }
  }
}

void append_path(std::string& path, std::uint64_t index) {
  path += '/';
  path += std::to_string(index);
}

}  // namespace yamlx
