#include "dialect_choice.hpp"

#include "yamlx/stream/text.hpp"

namespace yamlx::aml {

void DialectChoice::take_header(const Event& header) {
  from_header_ = &find(header.text.substr(2), header.position);
}

const Dialect& DialectChoice::current(const Position& root) const {
  if (from_header_ != nullptr) return *from_header_;
  if (dialects_.all().size() == 1) return dialects_.all().front();
  throw RunError(codes::unknown_dialect, root,
                 "this document needs a \"#%\" header to choose one of " + loaded_titles());
}

void DialectChoice::confirm(const Event& title) const {
  const Dialect& chosen = current(title.position);
  if (&find(title.text, title.position) == &chosen) return;
  throw RunError(codes::unknown_dialect, title.position,
                 "\"$dialect\" contradicts the header, which names " + in_quotes(chosen.title()));
}

const Dialect& DialectChoice::find(std::string_view title, const Position& position) const {
  title = title.substr(0, title.find('|'));  // a link to the dialect may follow
  if (const Dialect* const dialect = dialects_.find(title)) return *dialect;
  throw RunError(codes::unknown_dialect, position,
                 "the dialect " + in_quotes(title) + " is not loaded; --dialect gave " + loaded_titles());
}

std::string DialectChoice::loaded_titles() const {
  std::string titles;
  for (const Dialect& dialect : dialects_.all()) {
    titles += (titles.empty() ? "" : ", ") + in_quotes(dialect.title());
  }
  return titles;
}

}  // namespace yamlx::aml
