#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "yamlx/annotations/processor.hpp"

namespace yamlx::annotations {

/// Changes the values that a processor's external scope has so far. It is for before the stream starts.
class ExternalValues {
 public:
  using WriteNode = AnnotationProcessor::WriteNode;
  using Paths = std::set<std::string, std::less<>>;

  explicit ExternalValues(AnnotationProcessor& processor);

  /// Sets a name, or what a path leads to inside a value. In a key, a dot may be written as "\.".
  void set(std::string_view path, WriteNode write_value);

  /// Lays a mapping over them, as @@patch does.
  void lay_over(WriteNode write_mapping);

  /// The paths of `set` that no lookup has led to, into or past since. Processors that share the scope count
  /// too.
  [[nodiscard]] const Paths& unread() const;

 private:
  Expander& expander_;
};

/// The form that a path has in `ExternalValues::unread`.
std::string unescaped_path(std::string_view path);

}  // namespace yamlx::annotations
