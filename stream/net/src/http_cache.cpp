// Each URL has a file, which is named by its hash. The file has a line each for its format's version, the
// URL, the URL that the content came from, its ETag, its Last-Modified and its size, and then the content. It
// is replaced by renaming, so runs may share the folder without locks. One that is cut short or of another
// version is ignored.
#include "yamlx/stream/http_cache.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstdlib>
#include <filesystem>

#include "yamlx/stream/io.hpp"

namespace yamlx {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view format_line = "yamlx-http-cache 1";

/// As the XDG Base Directory Specification has it, which ignores a relative path.
std::optional<fs::path> cache_folder() {
  for (const auto& [variable, below] : {std::pair("XDG_CACHE_HOME", "yamlx"), {"HOME", ".cache/yamlx"}}) {
    const char* const value = ::secure_getenv(variable);
    if (value != nullptr && value[0] == '/') return fs::path(value) / below;
  }
  return std::nullopt;
}

std::optional<Download> read_copy(const fs::path& file, const std::string& url,
                                  const HttpLimits& limits) try {
  const std::string text = read_up_to(*open_input(file), 2 * limits.size);
  std::string_view rest = text;
  const auto take_line = [&rest] {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    return std::string(line);
  };
  if (take_line() != format_line || take_line() != url) return std::nullopt;
  Download copy{.url = take_line(), .entity_tag = take_line(), .last_modified = take_line()};
  const std::string size = take_line();
  if (size != std::to_string(rest.size())) return std::nullopt;
  copy.content = rest;
  return copy;
} catch (const RunError&) {
  return std::nullopt;
}

void write_copy(const fs::path& file, const std::string& url, const Download& download) try {
  std::error_code ignored;
  if (!download.may_be_stored) return static_cast<void>(fs::remove(file, ignored));
  fs::create_directories(file.parent_path().parent_path(), ignored);
  ::mkdir(file.parent_path().c_str(), S_IRWXU);  // the documents may be private
  const std::unique_ptr<ByteSink> sink = open_output(file);
  sink->write(fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n", format_line, url, download.url, download.entity_tag,
                          download.last_modified, download.content.size()));
  sink->write(download.content);
  sink->commit();
} catch (const RunError&) {
  // The next run fetches it again.
}

}  // namespace

CachedDownload fetch_through_cache(const std::string& url, const HttpLimits& limits) {
  const std::optional<fs::path> folder = cache_folder();
  if (!folder) return {*fetch_over_http(url, limits, nullptr)};
  const fs::path file = *folder / fmt::format("{:016x}", XXH3_64bits(url.data(), url.size()));
  std::optional<Download> copy = read_copy(file, url, limits);
  try {
    std::optional<Download> changed = fetch_over_http(url, limits, copy ? &*copy : nullptr);
    if (!changed) return {std::move(*copy)};
    write_copy(file, url, *changed);
    return {std::move(*changed)};
  } catch (const Unavailable& error) {
    if (!copy) throw;
    return {std::move(*copy), error.what()};
  }
}

}  // namespace yamlx
