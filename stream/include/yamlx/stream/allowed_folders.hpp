#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "yamlx/stream/origins.hpp"

namespace yamlx {

/// A file that an input has named.
struct NamedFile {
  std::string path;       ///< to open and show it
  std::string real_path;  ///< absolute and free of symbolic links, to tell whether two are the same
};

/// Where the files that an input names may be: below the working folder, and below those that are added.
class AllowedFolders {
 public:
  /// Throws `RunError` if it is no folder.
  void add(const std::string& folder);

  /// Does nothing for standard input, a pipe or a file that is not there.
  void add_folder_of(const std::string& file);

  /// From now on there are none, not even the working folder.
  void forbid_all() { is_forbidden_ = true; }

  /// The file that `source` names with `path`, at `site`. Throws `InputError` unless that is a regular file,
  /// and lies in an allowed folder once symbolic links are resolved.
  [[nodiscard]] NamedFile find(const std::string& path, const SourceFile& source, const Position& site) const;

  /// The same, but a file that would be allowed may be missing.
  [[nodiscard]] std::optional<NamedFile> find_if_present(const std::string& path, const SourceFile& source,
                                                         const Position& site) const;

 private:
  enum class Absence : std::uint8_t { Refused, Allowed };

  [[nodiscard]] std::optional<NamedFile> find(const std::string& path, const SourceFile& source,
                                              const Position& site, Absence absence) const;

  std::set<std::string> real_folders_;
  bool is_forbidden_ = false;
  std::string last_folder_;  ///< of `add_folder_of`, whose files come folder by folder
};

}  // namespace yamlx
