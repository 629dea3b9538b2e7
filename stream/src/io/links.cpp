#include "yamlx/stream/detail/links.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "yamlx/stream/iri.hpp"

namespace yamlx {

DocumentAddress DocumentAddress::of_file(const std::string& path) {
  std::error_code ignored;
  const std::string real_path = path == "-" ? "" : std::filesystem::canonical(path, ignored).native();
  return {file_iri(path == "-" ? "stdin" : path), path, real_path.empty() ? path : real_path};
}

void Links::map_url(const std::string& prefix, const std::string& folder) {
  folders_.add(folder);
  folders_by_prefix_[document_iri("", prefix)] = folder;
}

DocumentAddress Links::find(std::string_view reference, std::string_view base, const Position& site) const {
  reference = reference.substr(0, reference.find('#'));
  const std::string iri = document_iri(base, reference);
  const auto local = [&](const std::string& path, const SourceFile& beside) -> DocumentAddress {
    const NamedFile file = folders_.find(path, beside, site);
    const bool is_special = file.path == "-" || is_http_url(file.path);
    return {iri, is_special ? file.real_path : file.path, file.real_path};
  };
  for (const auto& [prefix, folder] : folders_by_prefix_) {
    if (!iri.starts_with(prefix)) continue;
    return local(fmt::format("{}/{}", folder, percent_decoded(iri.substr(prefix.size()))), {});
  }

  // After a redirect, a remote document's neighbours are those of the place that it came from.
  const SourceFile& source = origins_.outermost_file(site.origin);
  const bool is_in_remote = !source.is_rereadable && is_http_url(source.name);
  const std::string url = is_in_remote ? document_iri(source.name, reference) : iri;
  if (fetch_ && is_http_url(url)) return {iri, url, url};

  const IriParts parts(reference);
  const bool is_file = (parts.scheme.empty() || parts.scheme == "file:") &&
                       (parts.authority.size() <= 2 || parts.authority == "//localhost");
  if (is_file && !is_in_remote) {
    // A pipe has no neighbours, unless its base says which file it stands for.
    const bool is_placed_by_base = !source.is_rereadable && base.starts_with("file:") &&
                                   base != file_iri("stdin") && base != file_iri(source.name);
    const IriParts path(is_placed_by_base ? std::string_view(iri) : reference);
    return local(percent_decoded(path.path).append(path.query), source);
  }
  std::string_view reason =
      "only files, and http and https URLs, can be read, unless --map-url names a folder";
  if (is_file) reason = "a remote document cannot name a local file";
  if (is_http_url(url))
    reason = "the network is off; --map-url reads it from a folder, --allow-net fetches it";
  throw InputError(codes::bad_include, site, fmt::format("cannot read <{}>: {}", url, reason));
}

std::unique_ptr<ByteSource> Links::open(const DocumentAddress& document, const Position& site) const {
  try {
    return fetch_ && is_http_url(document.location) ? fetch_(document.location)
                                                    : open_input(document.location);
  } catch (const RunError& error) {
    throw RunError(error.diagnostic().code, site, error.what());
  }
}

}  // namespace yamlx
