#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "validators/core/schema_file.hpp"

namespace yamlx::json_schema {

/// A list of schemas and the names of their files, in SchemaStore's format.
class Catalog {
 public:
  struct Entry {
    std::string url;
    Position position;  ///< of the URL
    std::vector<std::string> patterns{};
  };

  /// Throws an `Error` if the file is no catalog.
  explicit Catalog(validators::SchemaFile file);

  /// What its URLs are relative to.
  [[nodiscard]] const std::string& iri() const { return iri_; }

  /// The first entry for a file with this absolute path, or null.
  [[nodiscard]] const Entry* find(std::string_view path) const;

 private:
  std::string iri_;
  std::vector<Entry> entries_;
};

}  // namespace yamlx::json_schema
