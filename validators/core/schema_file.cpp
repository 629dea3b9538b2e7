#include "validators/core/schema_file.hpp"

#include <algorithm>
#include <filesystem>

#include "yamlx/stream/iri.hpp"

namespace yamlx::validators {
namespace {

constexpr std::size_t head_size = 8192;

DocumentAddress address_of(Context& context, const std::string& name) {
  if (!has_scheme(name) || name.find("://") == std::string::npos) return DocumentAddress::of_file(name);
  return with_run_errors([&] { return context.links().find(name, "", {}); });
}

}  // namespace

SchemaName::SchemaName(const std::string& name) : file(name) {
  const std::size_t start = name.rfind('#');
  if (std::error_code ignored; start == std::string::npos || std::filesystem::exists(name, ignored)) return;
  fragment = name.substr(start);
  file.resize(start);
}

SchemaFile::SchemaFile(Context& context, const std::string& name) : context_(&context) {
  SchemaName parts(name);
  address_ = address_of(context, parts.file);
  fragment_ = std::move(parts.fragment);
}

SchemaFile::SchemaFile(Context& context, const std::string& name, std::string text)
    : context_(&context), text_(std::move(text)), name_of_text_(name) {
  // It is not the file of that name, if there is one, and two texts may have the same name.
  address_ = {is_absolute_iri(name) ? name : file_iri(name), name,
              name + '\0' + std::to_string(std::hash<std::string>()(*text_))};
}

ByteSource& SchemaFile::open() {
  forest_.reset();  // it was only for telling the language, and may be large
  source_ = text_ ? std::make_unique<TextSource>(std::string_view(*text_), name_of_text_)
                  : context_->links().open(address_, {});
  return *source_;
}

const std::string& SchemaFile::head() {
  if (head_) return *head_;
  if (!text_ && !open().is_rereadable()) {
    const std::uint64_t max_size = context_->limits().max_schema_size();
    name_of_text_ = source_->name();
    text_ = read_up_to(*source_, max_size);
    if (text_->size() > max_size)
      Limits::refuse_schema_size({1, 1, context_->origins().add_file({name_of_text_})});
  }
  std::string head = text_ ? text_->substr(0, head_size) : read_up_to(*source_, head_size);
  std::erase(head, '\0');
  head.erase(0, head.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"));
  return head_.emplace(std::move(head));
}

const TreeNode* SchemaFile::json() {
  const std::size_t first = head().find_first_not_of(" \t\r\n");
  const bool is_json =
      extension_of(address_.location) == ".json" || (first != std::string::npos && head()[first] == '{');
  return is_json && !forest().roots.empty() ? &forest().roots.front() : nullptr;
}

Forest& SchemaFile::forest() {
  if (!forest_) forest_ = read_forest(*context_, open());
  return *forest_;
}

}  // namespace yamlx::validators
