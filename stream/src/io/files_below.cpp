#include "yamlx/stream/files_below.hpp"

#include <algorithm>

namespace yamlx {

std::vector<std::string> files_below(const std::string& top,
                                     FunctionRef<bool(const std::filesystem::path&)> is_wanted) {
  std::vector<std::string> files;
  for (std::vector<std::filesystem::path> folders{top}; !folders.empty();) {
    const std::filesystem::path folder = std::move(folders.back());
    folders.pop_back();
    std::error_code error;
    std::error_code ignored;
    for (std::filesystem::directory_iterator entry(folder, error);
         entry != std::filesystem::directory_iterator(); entry.increment(error)) {
      if (entry->path().filename().native().starts_with('.')) continue;
      if (!entry->is_symlink(ignored) && entry->is_directory(ignored)) {
        folders.push_back(entry->path());
      } else if ((entry->is_regular_file(ignored) || !entry->exists(ignored)) && is_wanted(entry->path())) {
        files.push_back(entry->path());
      }
    }
    if (error) files.push_back(folder);
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace yamlx
