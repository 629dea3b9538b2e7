#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "yamlx/stream/allowed_folders.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// A document that a link or an option names.
struct DocumentAddress {
  std::string iri;       ///< what the graph calls it
  std::string location;  ///< a path or a URL to read it from
  std::string identity;  ///< the same for all names of one document

  /// For a path on the command line, or "-".
  static DocumentAddress of_file(const std::string& path);
};

/// Finds the documents that inputs and schemas name by IRI.
class Links {
 public:
  /// Gets a URL's content. The source is named by the URL that it came from in the end. Throws `RunError`.
  using Fetch = std::function<std::unique_ptr<ByteSource>(const std::string& url)>;

  Links(const Origins& origins, AllowedFolders& folders) : origins_(origins), folders_(folders) {}

  /// With the rules of `other`, for sites whose positions are those of `origins`.
  Links(const Links& other, const Origins& origins)
      : origins_(origins),
        folders_(other.folders_),
        folders_by_prefix_(other.folders_by_prefix_),
        fetch_(other.fetch_) {}

  /// Reads the IRIs that start with `prefix` from below `folder`. Throws `RunError` if that is no folder.
  void map_url(const std::string& prefix, const std::string& folder);

  void allow_net(Fetch fetch) { fetch_ = std::move(fetch); }

  /// The document that `reference` names at `site`, in a document with the IRI `base`. A fragment is ignored.
  /// Throws `InputError` if there is none that may be read.
  [[nodiscard]] DocumentAddress find(std::string_view reference, std::string_view base,
                                     const Position& site) const;

  /// Throws `RunError`.
  [[nodiscard]] std::unique_ptr<ByteSource> open(const DocumentAddress& document, const Position& site) const;

 private:
  const Origins& origins_;
  AllowedFolders& folders_;
  std::map<std::string, std::string, std::greater<>> folders_by_prefix_;  ///< so the longest match is first
  Fetch fetch_;
};

}  // namespace yamlx
