#pragma once

#include <string>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// A whole file as the value of one scalar.
struct FileText {
  std::string text;   ///< as it is, with its line ends, but without a byte order mark
  Position position;  ///< of its start
};

/// Throws `InputError` unless it is UTF-8, and no longer than a scalar may be.
FileText read_file_text(Context& context, ByteSource& source);

}  // namespace yamlx
