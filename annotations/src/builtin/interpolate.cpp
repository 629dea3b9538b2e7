// @@interpolate: a string with each ${name}, ${name.path} or ${expression} filled in.

#include "builtin/builtin.hpp"
#include "builtin/placeholders.hpp"
#include "builtin/written_expression.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {
namespace {

Style style_of_result(Style written, std::string_view result) {
  return written == Style::Plain && !is_string_to_every_reader(result) ? Style::DoubleQuoted : written;
}

/// Nothing if it is better taken for a name or for a shell's text than for a wrong expression.
std::optional<expression::Written> expression_of(Expander& expander, const Event& scalar,
                                                 const Placeholder& placeholder) {
  const bool is_shell_argument =
      placeholder.expression.find_first_not_of("0123456789") == std::string_view::npos;
  if (is_shell_argument) return std::nullopt;
  const bool may_be_other = placeholder.is_like_name() || placeholder.is_like_shell();
  expression::Expressions& expressions = expander.expressions();
  if (may_be_other && !expressions.is_well_formed(placeholder.expression, scalar.position))
    return std::nullopt;
  return expressions.compile(scalar, placeholder.start, placeholder.expression.size(),
                             R"(; "$${" is a "${" that stays)");
}

/// As with a shell's "${array[0]}". Nothing in it is ours, and an alias cannot have it as its name.
bool is_left_to_others(Expander& expander, const Placeholder& placeholder,
                       const expression::Written& written) {
  return placeholder.name.empty() && expander.expressions().is_path_from_nowhere(written);
}

class Interpolation {
 public:
  Interpolation(Call& call, const Value& scalar)
      : call_(call),
        text_(scalar.text()),
        scalar_{text_, scalar.position(), EventKind::Scalar, scalar.style()} {}

  void give() {
    const Limits& limits = call_.context().limits();
    for (std::size_t offset = 0;
         const std::optional<Placeholder> placeholder = take_literal(text_, offset, result_);) {
      call_.expander().meter().count(placeholder->expression, scalar_.position);
      const std::string_view used = fill(*placeholder);
      if (used.empty()) result_ += '$';
      offset += used.empty() ? 1 : used.size() + std::string_view("${}").size();
      if (result_.size() > limits.max_scalar_size()) limits.refuse_scalar_size(scalar_.position);
    }
    call_.emit(EventKind::Scalar, style_of_result(scalar_.style, result_), result_);
  }

 private:
  /// Returns what it has taken from between the braces: nothing if they stay.
  std::string_view fill(const Placeholder& placeholder) {
    const bool is_written_here = call_.operand().kind() == EventKind::Scalar;  // a value is never evaluated
    if (is_written_here && (placeholder.name.empty() || !call_.find(placeholder.name))) {
      const std::optional<expression::Written> written =
          expression_of(call_.expander(), scalar_, placeholder);
      // A shell's text that starts with one of our names may be a wrong expression.
      if (written ? is_left_to_others(call_.expander(), placeholder, *written)
                  : placeholder.name.empty() && call_.find(placeholder.first_word())) {
        call_.expander().losses().note_unfilled(placeholder.expression, scalar_.position);
        return {};
      }
      if (written &&
          call_.expander().expressions().append_text(*written, result_, placeholder.is_like_name()))
        return placeholder.expression;
    }
    if (!placeholder.name.empty()) append_value(placeholder.name);
    return placeholder.name;
  }

  void append_value(std::string_view name) {
    const Value value = call_.get(name, scalar_.position);
    if (value.kind() != EventKind::Scalar)
      call_.refuse(value, "a scalar for " + in_quotes("${" + std::string(name) + "}"));
    call_.note_used_as_text(value);
    std::string scratch;
    result_ += value.text(scratch);
  }

  Call& call_;
  std::string text_;
  Event scalar_;
  std::string result_;
};

/// The same for a written text whose placeholders are found and compiled once.
class CompiledInterpolation {
 public:
  explicit CompiledInterpolation(Call& call)
      : expander_(call.expander()), source_(expander_, call.operand().node()), position_(call.position()) {}

  /// False if where a placeholder ends depends on whether it is a name.
  bool compile() {
    const Event& scalar = source_.scalar();
    for (std::size_t offset = 0;
         const std::optional<Placeholder> placeholder = take_literal(scalar.text, offset, last_literal_);) {
      if (!placeholder->name.empty() && placeholder->name != placeholder->expression) return false;
      const std::optional<expression::Written> written = expression_of(expander_, scalar, *placeholder);
      if (!written && placeholder->name.empty()) {
        last_literal_ += scalar.text[offset++];
        continue;
      }
      pieces_.push_back({std::exchange(last_literal_, {}), placeholder->name, written});
      offset += placeholder->expression.size() + std::string_view("${}").size();
    }
    return true;
  }

  bool give(Layout layout) {
    constexpr std::size_t longest = 4096;  // its room is kept, outside the budget
    position_.origin = expander_.origin();
    result_.clear();
    for (const Piece& piece : pieces_) {
      result_ += piece.literal;
      if (!append(piece) || result_.size() > longest) {
        std::string().swap(result_);
        std::string().swap(scratch_);
        return false;
      }
    }
    result_ += last_literal_;
    expander_.emitter().emit({result_,
                              position_,
                              EventKind::Scalar,
                              style_of_result(source_.scalar().style, result_),
                              {},
                              layout});
    return true;
  }

 private:
  struct Piece {
    std::string literal;  ///< before it
    std::string_view name;
    std::optional<expression::Written> expression;
  };

  bool append(const Piece& piece) {
    if (const std::optional<Value> value =
            piece.name.empty() ? std::nullopt : expander_.lookup(position_).find(piece.name)) {
      const std::optional<std::string_view> text = Losses::ordinary_text_of(*value, scratch_);
      if (text) result_ += *text;
      return text.has_value();
    }
    return piece.expression && expander_.expressions().append_text(*piece.expression, result_, true);
  }

  Expander& expander_;
  ExpressionSource source_;
  Position position_;
  std::vector<Piece> pieces_;
  std::string last_literal_;
  std::string result_;
  std::string scratch_;
};

}  // namespace

void apply_interpolate(Call& call) {
  call.with_operand([&call](const Value& scalar) {
    call.expect(scalar, EventKind::Scalar, "a scalar");
    call.note_taken_apart(scalar);
    Interpolation(call, scalar).give();
  });
}

Shortcut compile_interpolate(Call& call) {
  const TapeNode& text = call.operand().node();
  if (text.kind() != EventKind::Scalar || text.has_anchor() || text.has_tag()) return {};
  auto compiled = std::make_shared<CompiledInterpolation>(call);
  if (!compiled->compile()) return {};
  return {.give = [compiled = std::move(compiled)](Layout layout) { return compiled->give(layout); }};
}

}  // namespace yamlx::annotations
