#pragma once

// The tools fetch URLs through a program of its own, `yamlx-fetch URL SECONDS`, which lies beside them.
// Loading libcurl and all that it needs would multiply the time and the memory of every small run.
//
// It writes a line with the URL that the content came from, and then the content. If it fails, it writes why.
// If it has to use its cached copy unconfirmed, it warns on standard error.

#include <cstdint>
#include <memory>
#include <string>

#include "yamlx/stream/io.hpp"

namespace yamlx::tools {

/// A `Links::Fetch`, given the time limit.
std::unique_ptr<ByteSource> fetch_with_helper(std::uint64_t seconds, const std::string& url);

}  // namespace yamlx::tools
