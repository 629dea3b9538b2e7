#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/tree.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx::validators {

/// The name of a schema, which may end in a fragment such as "#/$defs/job".
struct SchemaName {
  /// A "#" starts no fragment if it is part of an existing file's name.
  explicit SchemaName(const std::string& name);

  std::string file;
  std::string fragment;  ///< with its "#", or empty
};

/// A schema that the user has named. Its language may have to be told from its content before it is read, so
/// the text of a pipe or a URL is kept once it has been looked at.
class SchemaFile {
 public:
  /// For a path, "-" or a URL. Throws `RunError` if that may not be read.
  SchemaFile(Context& context, const std::string& name);
  SchemaFile(Context& context, const std::string& name, std::string text);

  [[nodiscard]] Context& context() const { return *context_; }
  [[nodiscard]] const DocumentAddress& address() const { return address_; }
  [[nodiscard]] const std::string& fragment() const { return fragment_; }

  /// For a message about the whole file.
  [[nodiscard]] Position start() const { return {1, 1, context_->origins().add_file({address_.location})}; }

  /// The source is valid until the next call. Throws `RunError`.
  ByteSource& open();

  /// The first few thousand bytes, without a byte order mark or zero bytes. ASCII words can so be found in
  /// each of YAML's encodings.
  const std::string& head();

  /// The root of a file that is named or starts like JSON, and else null. Throws `InputError` if it is
  /// ill-formed.
  const TreeNode* json();

  /// The file as YAML, whatever it looks like. Throws `InputError` if it is ill-formed.
  Forest& forest();

  /// Which of its language's syntaxes it is in, if that is known.
  std::optional<SchemaFormat> format;

 private:
  Context* context_;
  DocumentAddress address_;
  std::string fragment_;
  std::optional<std::string> text_;
  std::string name_of_text_;
  std::unique_ptr<ByteSource> source_;
  std::optional<std::string> head_;
  std::optional<Forest> forest_;
};

}  // namespace yamlx::validators
