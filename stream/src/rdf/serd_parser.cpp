#include "rdf/serd_parser.hpp"

#include <bit>
#include <cstdio>
#include <memory>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/terms.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

std::string_view text_of(const SerdNode* node) {
  return node == nullptr || node->buf == nullptr
             ? ""
             : std::string_view(std::bit_cast<const char*>(node->buf), node->n_bytes);
}

}  // namespace

template <typename Work>
SerdStatus SerdParser::guard(void* self, Work work) {
  auto& parser = *static_cast<SerdParser*>(self);
  try {
    if (!parser.failure_) work(parser);
  } catch (const std::exception&) {
    parser.failure_ = std::current_exception();
  }
  return parser.failure_ ? SERD_ERR_UNKNOWN : SERD_SUCCESS;
}

void SerdParser::read(Refill refill, const Position& start) {
  const auto on_base = [](void* self, const SerdNode* iri) {
    return guard(self, [&](SerdParser& parser) {
      parser.base_ = std::string(parser.resolved(*iri, parser.scratch_[0]).text);
    });
  };
  const auto on_prefix = [](void* self, const SerdNode* name, const SerdNode* iri) {
    return guard(self, [&](SerdParser& parser) {
      parser.add_prefix(text_of(name), parser.resolved(*iri, parser.scratch_[0]).text);
    });
  };
  const auto on_statement = [](void* self, SerdStatementFlags /*flags*/, const SerdNode* /*graph*/,
                               const SerdNode* subject, const SerdNode* predicate, const SerdNode* object,
                               const SerdNode* datatype, const SerdNode* language) {
    return guard(self, [&](SerdParser& parser) {
      parser.add({subject, predicate, object}, datatype, language);
    });
  };
  const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
      serd_reader_new(syntax_ == RdfSyntax::Turtle ? SERD_TURTLE : SERD_NTRIPLES, this, nullptr, on_base,
                      on_prefix, on_statement, nullptr),
      serd_reader_free);
  serd_reader_set_strict(reader.get(), true);
  serd_reader_set_error_sink(reader.get(), on_error, this);
  refill_.emplace(refill);
  cursor_.emplace(limits_, start);
  // A page of one byte keeps serd and the cursor in step.
  const SerdStatus status = serd_reader_read_source(
      reader.get(), read_byte, [](void* /*self*/) { return 0; }, this, nullptr, 1);
  if (failure_) std::rethrow_exception(failure_);
  if (status > SERD_FAILURE) throw InputError(codes::syntax, cursor_->last(), "this is not valid RDF");
}

std::size_t SerdParser::read_byte(void* buffer, std::size_t /*size*/, std::size_t /*count*/, void* self) {
  std::size_t count = 0;
  guard(self, [&](SerdParser& parser) {
    if (parser.bytes_.empty()) parser.bytes_ = (*parser.refill_)();
    if (parser.bytes_.empty()) return;
    parser.cursor_->take(*static_cast<char*>(buffer) = parser.bytes_.front());
    parser.bytes_.remove_prefix(count = 1);
  });
  return count;
}

SerdStatus SerdParser::on_error(void* self, const SerdError* error) {
  return guard(self, [&](SerdParser& parser) {
    std::array<char, 256> message{};
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): serd has started the list
    std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
    const std::string_view text = message.data();
    throw InputError(codes::syntax, parser.cursor_->last(),
                     to_valid_utf8(std::string(text.substr(0, text.find_last_not_of('\n') + 1))));
  });
}

void SerdParser::add_prefix(std::string_view name, std::string_view iri) {
  const auto [entry, is_new] = prefixes_.try_emplace(std::string(name));
  prefixes_size_ += (is_new ? sizeof *entry + name.size() : 0) + iri.size() - entry->second.size();
  if (prefixes_size_ > 4 * mebibyte)
    throw InputError(codes::limit, cursor_->term(), "the prefixes take more than 4 MiB");
  entry->second = iri;
  sink_.add_prefix(name, iri);
}

void SerdParser::add(const std::array<const SerdNode*, 3>& triple, const SerdNode* datatype,
                     const SerdNode* language) {
  RdfNode object = resolved(*triple[2], scratch_[2]);
  if (!text_of(datatype).empty()) object.datatype = resolved(*datatype, scratch_[3]).text;
  if (object.datatype == xsd_string) object.datatype = {};
  object.language = text_of(language);
  // serd 0.30 gives no datatype to the integer in ":s :p 1."
  if (object.kind == NodeKind::Literal && text_of(datatype).empty() && object.language.empty() &&
      cursor_->is_after_number_and_stop()) {
    object.datatype = "http://www.w3.org/2001/XMLSchema#integer";
  }
  if (object.kind == NodeKind::Literal) check_utf8(object.text, cursor_->term());
  sink_.add(resolved(*triple[0], scratch_[0]), resolved(*triple[1], scratch_[1]).text, object,
            cursor_->term());
}

RdfNode SerdParser::resolved(const SerdNode& node, std::string& scratch) const {
  const std::string_view text = text_of(&node);
  if (node.type == SERD_LITERAL) return {NodeKind::Literal, text};
  check_utf8(text, cursor_->term());
  if (node.type == SERD_URI)
    return {NodeKind::Iri, has_scheme(text) ? text : scratch = resolve_iri(base_, text)};
  if (node.type == SERD_BLANK) {
    // serd calls unlabelled nodes "b1" and so on, and moves the labels of that form out of their way.
    if (syntax_ != RdfSyntax::Turtle || text.size() < 2 || !is_digit(text[1])) return {NodeKind::Blank, text};
    scratch = text;
    if (text[0] == 'b') scratch[0] = '-';
    if (text[0] == 'B' && cursor_->has_renamed_label()) scratch[0] = 'b';
    return {NodeKind::Blank, scratch};
  }
  const std::size_t colon = text.find(':');
  const auto prefix = prefixes_.find(text.substr(0, colon));
  if (prefix == prefixes_.end()) {
    throw InputError(codes::syntax, cursor_->term(), "the prefix of " + in_quotes(text) + " is not declared");
  }
  return {NodeKind::Iri, scratch.assign(prefix->second).append(text.substr(colon + 1))};
}

}  // namespace yamlx
