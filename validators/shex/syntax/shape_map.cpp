#include "validators/shex/syntax/shape_map.hpp"

#include "validators/shex/syntax/term_parser.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"

namespace yamlx::shex {
namespace {

using Selector = Association::Selector;
using TakeAssociation = FunctionRef<void(const Association&)>;

class ShapeMapParser {
 public:
  ShapeMapParser(const KeptText& text, const Scope* data, const Scope& schema)
      : in_(text), data_(data), schema_(schema) {
    in_.set_other_prefixes([this](const std::string& name) { return find_prefix(name); });
  }

  bool is_at_json() { return in_.is_at("["); }

  void shape_map(TakeAssociation take) {
    while (!in_.is_at(Token::Kind::End)) {
      enter(false);
      if (in_.is_at("PREFIX") && in_.accept_base_or_prefix()) continue;
      take(association());
      in_.accept(",");
    }
  }

 private:
  Association association() {
    Association result{.position = in_.position()};
    if (in_.accept("{")) {
      triple_pattern(result);
    } else {
      result.node = node();
    }
    // To the lexer, "@START" is a language tag.
    if (result.node && result.node->language == "start" && !in_.is_at("@") &&
        !in_.is_at(Token::Kind::LanguageTag)) {
      result.node->language.clear();
    } else if (in_.is_at(Token::Kind::LanguageTag) && in_.lexer().peek().text == "start") {
      in_.lexer().take();
    } else {
      if (!in_.accept("@")) in_.refuse(R"("@" and a shape's label or START)");
      enter(true);
      result.must_conform = !in_.accept("!");
      if (!in_.accept("START")) result.shape = in_.label();
    }
    return result;
  }

  void triple_pattern(Association& result) {
    result.selector = in_.accept("FOCUS") ? Selector::Subjects : Selector::Objects;
    if (result.selector == Selector::Objects && !in_.accept("_")) result.node = node();
    result.predicate = in_.predicate();
    if (result.selector == Selector::Objects) {
      in_.expect("FOCUS");
    } else if (!in_.accept("_")) {
      result.node = node();
    }
    in_.expect("}");
  }

  Value node() {
    if (in_.is_at_literal()) return in_.literal();
    if (in_.is_at(Token::Kind::BlankNode)) return {NodeKind::Blank, in_.lexer().take().text};
    return {NodeKind::Iri, in_.iri(R"(a node, or a pattern such as "{FOCUS a ex:Person}")")};
  }

  void enter(bool is_shape) {
    is_at_shape_ = is_shape;
    in_.set_base(is_shape || data_ == nullptr ? schema_.base : data_->base);
  }

  [[nodiscard]] std::optional<std::string> find_prefix(const std::string& name) const {
    for (const Scope* const scope : {is_at_shape_ ? &schema_ : data_, is_at_shape_ ? data_ : &schema_}) {
      if (scope == nullptr) continue;
      const auto found = std::find_if(scope->prefixes.rbegin(), scope->prefixes.rend(),
                                      [&name](const Prefix& prefix) { return prefix.name == name; });
      if (found != scope->prefixes.rend()) return found->iri;
    }
    return data_ == nullptr && !is_at_shape_ ? std::optional<std::string>("unknown:") : std::nullopt;
  }

  TermParser in_;
  const Scope* data_;
  const Scope& schema_;
  bool is_at_shape_ = false;
};

/// Takes the entries from the resolved events of an array.
class JsonShapeMap final : public EventSink {
 public:
  JsonShapeMap(const std::string& data_base, const std::string& schema_base, TakeAssociation take)
      : data_base_(data_base), schema_base_(schema_base), take_(take) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (ends_collection(event.kind) && --depth_ == 1) end_entry();
      if (is_content(event.kind) && depth_ == 1) begin_entry(event);
      if (is_content(event.kind) && depth_ == 2) take_member_part(event);
      if (starts_collection(event.kind)) ++depth_;
    }
  }
  void flush() override {}

 private:
  void begin_entry(const Event& start) {
    entry_ = {.position = start.position};
    has_shape_ = false;
    if (start.kind != EventKind::MappingStart) end_entry();
  }

  void take_member_part(const Event& event) {
    if (!key_) return static_cast<void>(key_ = event.text);
    const std::string key = *std::exchange(key_, std::nullopt);
    if (event.type != ScalarType::String) return;
    const std::string text(event.text);
    const bool is_blank = text.starts_with("_:");
    if (key == "node")
      entry_.node = is_blank ? Value{NodeKind::Blank, text.substr(2)}
                             : Value{NodeKind::Iri, absolute(data_base_, text)};
    if (key == "shape" && text != "START") entry_.shape = is_blank ? text : absolute(schema_base_, text);
    if (key == "status") entry_.must_conform = text != "nonconformant";
    has_shape_ |= key == "shape";
  }

  void end_entry() {
    if (!entry_.node || !has_shape_)
      throw InputError(codes::syntax, entry_.position,
                       R"(expected an object with the strings "node" and "shape")");
    take_(entry_);
  }

  const std::string& data_base_;
  const std::string& schema_base_;
  TakeAssociation take_;
  std::size_t depth_ = 0;
  Association entry_;
  std::optional<std::string> key_;
  bool has_shape_ = false;
};

}  // namespace

void read_shape_map(Context& context, const KeptText& map, const Scope* data, const Scope& schema,
                    TakeAssociation take) {
  ShapeMapParser parser(map, data, schema);
  if (!parser.is_at_json()) return parser.shape_map(take);
  JsonShapeMap entries(data != nullptr ? data->base : schema.base, schema.base, take);
  StopAtError errors;
  parse_yaml(context, *map.open(), *make_resolver(context, {}, entries, errors));
}

}  // namespace yamlx::shex
