#pragma once

#include <string_view>
#include <utility>

#include "yamlx/stream/quoting.hpp"

namespace yamlx::text {

/// Writes JSON with each member and item on a line of its own.
class JsonWriter {
 public:
  explicit JsonWriter(Output& output) : output_(output) {}

  void open(char bracket) {
    output_.put(bracket);
    ++depth_;
    is_first_ = true;
  }

  void close(char bracket) {
    --depth_;
    if (!std::exchange(is_first_, true)) start_item();  // an empty one stays on its line
    is_first_ = false;
    output_.put(bracket);
    if (depth_ == 0) output_.put('\n');
  }

  void start_item() {
    output_.put(std::exchange(is_first_, false) ? "\n" : ",\n");
    output_.put_spaces(2 * depth_);
  }

  void key(std::string_view name) {
    start_item();
    string(name);
    output_.put(": ");
  }

  void string(std::string_view value) { put_quoted(output_, value); }

  // Whole members.
  void text(std::string_view name, std::string_view value) { bare(name, double_quoted(value)); }
  void flag(std::string_view name, bool value) {
    if (value) bare(name, "true");
  }
  void bare(std::string_view name, std::string_view json) {
    key(name);
    output_.put(json);
  }

  template <typename Items, typename Put>
  void array(std::string_view name, const Items& items, const Put& put) {
    key(name);
    open('[');
    for (const auto& item : items) {
      start_item();
      put(item);
    }
    close(']');
  }

 private:
  Output& output_;
  std::size_t depth_ = 0;
  bool is_first_ = true;
};

}  // namespace yamlx::text
