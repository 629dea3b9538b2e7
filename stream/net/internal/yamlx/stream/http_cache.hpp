#pragma once

#include <optional>
#include <string>

#include "yamlx/stream/http.hpp"

namespace yamlx {

struct CachedDownload {
  Download download;
  std::optional<std::string> why_unconfirmed{};  ///< if the server could not say whether the copy is current
};

/// Like `fetch_over_http`, but keeps a copy in the user's cache folder. That is used if the server says that
/// it is current, or is unavailable. A cache that cannot be read or written is no error.
CachedDownload fetch_through_cache(const std::string& url, const HttpLimits& limits);

}  // namespace yamlx
