// Base64 and hashes, of a text's UTF-8.

#include <fmt/format.h>
#include <nettle/base64.h>
#include <nettle/nettle-meta.h>

#include <bit>

#include "expression/function.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/lazy_library.hpp"

namespace yamlx::annotations::expression {
namespace {

const LazyLibrary& nettle() {
  static const LazyLibrary library(YAMLX_LIBNETTLE, "base64 or a hash");
  return library;
}

Datum b64encode_filter(Invocation& call) {
  static auto* const encode = nettle().find<decltype(nettle_base64_encode_raw)>("nettle_base64_encode_raw");
  static_cast<void>(call.one_of(0, {"utf-8", "utf8", "UTF-8"}));
  const std::string_view text = call.input_text();
  const std::span<char> encoded = call.work.room_for_text(BASE64_ENCODE_RAW_LENGTH(text.size()));
  encode(encoded.data(), text.size(), std::bit_cast<const std::uint8_t*>(text.data()));
  return Text{{encoded.data(), encoded.size()}};
}

// Python passes over any character that is not of base64, and so decodes mistakes. Here only white space may
// be there.
Datum b64decode_filter(Invocation& call) {
  static auto* const begin = nettle().find<decltype(nettle_base64_decode_init)>("nettle_base64_decode_init");
  static auto* const decode =
      nettle().find<decltype(nettle_base64_decode_update)>("nettle_base64_decode_update");
  static auto* const finish =
      nettle().find<decltype(nettle_base64_decode_final)>("nettle_base64_decode_final");
  static_cast<void>(call.one_of(0, {"utf-8", "utf8", "UTF-8"}));
  const std::string_view text = call.input_text();
  std::string decoded(BASE64_DECODE_LENGTH(text.size()), '\0');
  std::size_t size = decoded.size();
  base64_decode_ctx state{};
  begin(&state);
  if (decode(&state, &size, std::bit_cast<std::uint8_t*>(decoded.data()), text.size(), text.data()) == 0 ||
      finish(&state) == 0)
    call.refuse("base64", call.input);
  decoded.resize(size);
  if (!is_utf8(decoded)) call.refuse("the base64 of a text in UTF-8", call.input);
  return call.work.text(decoded);
}

Datum hashed(Invocation& call, std::string_view name) {
  static auto* const look_up = nettle().find<const nettle_hash*(const char*)>("nettle_lookup_hash");
  const nettle_hash* const hash = look_up(lower_case(name).c_str());
  if (hash == nullptr) call.refuse("a hash such as md5, sha1, sha256 or sha512", Text{name});
  const std::string_view text = call.input_text();
  std::vector<std::max_align_t> state(hash->context_size / sizeof(std::max_align_t) + 1);
  std::vector<std::uint8_t> digest(hash->digest_size);
  hash->init(state.data());
  hash->update(state.data(), text.size(), std::bit_cast<const std::uint8_t*>(text.data()));
  hash->digest(state.data(), digest.size(), digest.data());
  return call.work.text(fmt::format("{:02x}", fmt::join(digest, "")));
}

}  // namespace

std::span<const Function> encoding_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "b64encode", b64encode_filter, {"encoding"}},
      {Filter, "b64decode", b64decode_filter, {"encoding"}},
      {Filter, "hash", [](Invocation& call) { return hashed(call, call.text(0, "sha1")); }, {"hashtype"}},
      {Filter, "checksum", [](Invocation& call) { return hashed(call, "sha1"); }},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
