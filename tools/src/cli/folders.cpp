#include "cli/folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "yamlx/stream/iri.hpp"

namespace yamlx::tools {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> files_below(const std::string& folder,
                                     FunctionRef<bool(const fs::path&)> is_wanted) try {
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(folder); entry != fs::recursive_directory_iterator(); ++entry) {
    std::error_code ignored;
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(ignored) && is_wanted(entry->path())) {
      files.push_back(entry->path());
    }
  }
  std::ranges::sort(files);
  return files;
} catch (const fs::filesystem_error& error) {
  throw RunError(codes::io, {}, fmt::format("cannot list all of {}: {}", folder, error.code().message()));
}

}  // namespace

void expand_folders(ChainOptions& options, std::span<const std::string_view> extensions,
                    const std::string& output) {
  std::vector<std::string> others = options.supporting_files();
  others.push_back(output);
  std::error_code ignored;
  const auto is_wanted = [&](const fs::path& file) {
    return std::ranges::count(extensions, extension_of(file.native())) > 0 &&
           std::ranges::none_of(others, [&](const std::string& other) {
             return other.ends_with(file.filename().native()) && fs::equivalent(file, other, ignored);
           });
  };
  for (std::string& name : std::exchange(options.files, {})) {
    if (name == "-" || !fs::is_directory(name, ignored)) {
      options.files.push_back(std::move(name));
      continue;
    }
    options.include_dirs.push_back(name);
    std::ranges::move(files_below(name, is_wanted), std::back_inserter(options.files));
  }
}

}  // namespace yamlx::tools
