#include "rdf/statement_stack.hpp"

namespace yamlx {

void StatementStack::replace_head(std::uint64_t offset, const Statement::Head& head) {
  if (offset < bottom_.size()) return bottom_.write(offset, bytes_of(head));
  std::memcpy(top_.data() + (offset - bottom_.size()), &head, sizeof head);
}

void StatementStack::truncate(std::uint64_t size) {
  if (size < bottom_.size()) bottom_.truncate(size);
  top_size_ = size - bottom_.size();
}

void StatementStack::push_to_bottom(const Record& record, const Statement& statement) {
  bottom_.append({top_.data(), std::exchange(top_size_, 0)});
  for (const std::string_view part : {bytes_of(record), statement.text, statement.unlisted_predicate}) {
    if (!part.empty()) bottom_.append(part);
  }
}

Statement StatementStack::read_from_bottom(std::uint64_t& offset) {
  const auto record = bottom_.load<Record>(offset);
  const std::string_view texts =
      bottom_.view(offset + sizeof record, record.size() - sizeof record, scratch_);
  offset += record.size();
  return record.statement(texts.data());
}

}  // namespace yamlx
