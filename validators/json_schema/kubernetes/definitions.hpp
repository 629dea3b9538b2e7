#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "validators/json_schema/kubernetes/kind_table.hpp"

namespace yamlx::json_schema {

/// What --kubernetes names. Files are read at once, and folders only as far as a run needs.
struct KubernetesSources {
  /// Throws an `Error` if a file cannot be read or defines no kind.
  KubernetesSources(std::span<const std::string> paths, Registry& registry);

  KindTable in_files;
  std::vector<std::string> folders;
};

/// Finds the definitions of kinds for one run. A file wins over a folder, and else the first.
class Definitions {
 public:
  Definitions(const KubernetesSources& sources, Registry& registry, DiagnosticSink& problems);

  /// Null if there is none. Throws `RunError`.
  const Definition* find(const KindName& name);

  /// For a kind that `find` has not found: what may have been meant, or nothing.
  [[nodiscard]] std::string hint_for(const KindName& name) const;

 private:
  struct Folder {
    std::string path;
    KindTable kinds{};                                       ///< of the files that have been looked into
    std::optional<std::vector<std::string>> unread_files{};  ///< from the last to the first
  };

  std::optional<Definition> search(const KindName& name);
  std::optional<Definition> find_by_file_name(Folder& folder, const KindName& name);
  void look_into(const std::string& path, Folder& folder);

  const KindTable& in_files_;
  Registry& registry_;
  DiagnosticSink& problems_;
  std::vector<Folder> folders_;
  KindTable found_;
  std::optional<KindName> last_unknown_;  ///< which is asked for again while its manifest lasts
};

}  // namespace yamlx::json_schema
