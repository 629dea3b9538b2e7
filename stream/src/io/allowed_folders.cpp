#include "yamlx/stream/allowed_folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

namespace fs = std::filesystem;

bool is_below(const fs::path& file, const fs::path& folder) {
  return !folder.empty() &&
         std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first == folder.end();
}

/// The folder that a file's relative paths start from. Names such as /dev/stdin say nothing about that.
fs::path folder_of(const std::string& file) {
  const fs::path folder = fs::path(file).parent_path();
  return folder == "/dev" || folder == "/dev/fd" || folder == "/proc/self/fd" ? fs::path() : folder;
}

/// A name that works on the file systems of macOS and Windows may fail here.
std::string hint_on_case(const fs::path& missing) {
  const std::string name = lower_case(missing.filename().native());
  std::error_code error;
  for (fs::directory_iterator entry(missing.parent_path(), error); entry != fs::directory_iterator();
       entry.increment(error)) {
    const fs::path other = entry->path().filename();
    if (other != missing.filename() && lower_case(other.native()) == name)
      return "; did you mean " + in_quotes(other.native()) + "?";
  }
  return "";
}

}  // namespace

void AllowedFolders::add(const std::string& folder) {
  std::error_code error;
  const fs::path real = fs::canonical(folder, error);
  if (!fs::is_directory(real, error)) {
    throw RunError(codes::io, {}, "there is no folder " + in_quotes(folder));
  }
  real_folders_.insert(real);
}

void AllowedFolders::add_folder_of(const std::string& file) {
  std::error_code error;
  if (const fs::path folder = folder_of(file);
      !folder.empty() && folder.native() != last_folder_ && fs::is_regular_file(file, error)) {
    add(folder);
    last_folder_ = folder;
  }
}

NamedFile AllowedFolders::find(const std::string& path, const SourceFile& source,
                               const Position& site) const {
  return find(path, source, site, Absence::Refused).value();
}

std::optional<NamedFile> AllowedFolders::find_if_present(const std::string& path, const SourceFile& source,
                                                         const Position& site) const {
  return find(path, source, site, Absence::Allowed);
}

std::optional<NamedFile> AllowedFolders::find(const std::string& path, const SourceFile& source,
                                              const Position& site, Absence absence) const {
  const auto refuse = [&](const std::string& reason) {
    throw InputError(codes::bad_include, site, fmt::format("cannot read {}: {}", in_quotes(path), reason));
  };
  if (is_forbidden_) refuse("this input may not name files");
  if (path.empty() || path.find('\0') != std::string::npos) refuse("that is no file name");
  const fs::path joined = source.is_rereadable ? folder_of(source.name) / path : fs::path(path);
  std::error_code error;
  std::error_code ignored;
  fs::path real = fs::canonical(joined, error);
  // Outside the allowed folders, the message does not tell whether a file exists.
  if (error) real = fs::weakly_canonical(fs::absolute(joined, ignored), ignored);
  const auto holds_it = [&real](const fs::path& folder) { return is_below(real, folder); };
  if (!holds_it(fs::current_path(ignored)) && std::ranges::none_of(real_folders_, holds_it)) {
    refuse(
        "it is outside the working folder and the folders of the input files; --include-dir allows another");
  }
  if (absence == Absence::Allowed && error == std::errc::no_such_file_or_directory) return std::nullopt;
  if (error)
    refuse(error.message() + (joined == path ? "" : " (" + joined.native() + ")") + hint_on_case(real));
  if (!fs::is_regular_file(real, ignored)) refuse("it is not a regular file");
  const fs::path tidy = joined.lexically_normal();
  return NamedFile{fs::canonical(tidy, ignored) == real ? tidy : joined, real};
}

}  // namespace yamlx
