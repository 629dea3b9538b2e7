#include "cli/folders.hpp"

#include <algorithm>
#include <filesystem>

#include "yamlx/stream/files_below.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/output_files.hpp"

namespace yamlx::tools {

namespace fs = std::filesystem;

void expand_folders(RunOptions& options, std::span<const std::string_view> extensions,
                    const std::string& output) {
  std::vector<std::string> others = options.supporting_files();
  std::error_code ignored;
  const std::optional<int> descriptor = descriptor_named_by(output);
  others.push_back(descriptor
                       ? fs::read_symlink("/proc/self/fd/" + std::to_string(*descriptor), ignored).native()
                       : output);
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
