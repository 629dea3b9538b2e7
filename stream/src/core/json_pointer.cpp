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

void append_step(std::string& path, const PathStep& step) {
  if (step.key) append_path(path, *step.key);
  if (step.index != PathStep::no_index) append_path(path, step.index);
  if (step.entry_key) append_path(path, *step.entry_key);
}

}  // namespace yamlx
