#include "validators/adl/model/model.hpp"

namespace yamlx::adl {

std::string_view built_in_definitions() {
  return R"adl(
Reference: Object = Object;

Enumeration:;
Boolean: Enumeration;
True: Boolean;
False: Boolean;

// A bound is written as the numbers that it bounds are.
Number: {
  Minimum: .;
  Maximum: .;
}
Integer: Number { Syntax = /0|[-+]?[1-9][0-9]*/ }
Decimal: Number {
  Syntax = /[-+]?(0|[1-9][0-9]*)(\.[0-9]*)?/;
  Digits: Integer;
  Precision: Integer;
}
Real: Decimal { Syntax = /[-+]?(0|[1-9][0-9]*)(\.[0-9]*)?([eE][-+]?[0-9]+)?/ }
Float: Real {
  Exponent: Integer ~= 11;
  Mantissa: Integer ~= 53;
}

String: {
  Syntax = /'[^'\\]*(\\([0befntr\\'"]|[0-7][0-7][0-7]|(x|u[0-9A-F][0-9A-F])[0-9A-F][0-9A-F])[^'\\]*)*'|"[^"\\]*(\\([0befntr\\'"]|[0-7][0-7][0-7]|(x|u[0-9A-F][0-9A-F])[0-9A-F][0-9A-F])[^"\\]*)*"/;
  Min Length: Integer;
  Max Length: Integer;
}

Temporal:;
Date: Temporal { Syntax = /[0-9][0-9][0-9][0-9][-\/][0-9][0-9]?[-\/][0-9][0-9]?/ }
Time: Temporal {
  Syntax = /[0-9][0-9]:[0-9][0-9]?:[0-9][0-9]?(\.[0-9]+)?/;
  Resolution: Integer ~= 6;
}
Date Time: Temporal {
  Syntax = /[0-9][0-9][0-9][0-9][-\/][0-9][0-9]?[-\/][0-9][0-9]?T[0-9][0-9]:[0-9][0-9]?:[0-9][0-9]?(\.[0-9]+)?/;
  Resolution: Integer ~= 0;
}

Object {
  Name: String;
  Parent -> Object;
  Super -> Object;
  Aspect -> Object;
  Is Sterile -> Boolean ~= False;
  Is Complete -> Boolean ~= False;
  Is Array -> Boolean ~= False;
}
Boolean.Is Sterile = True;

Assignment: {
  Variable -> Object;
  Value:;
  Is Final -> Boolean;
  Is Sterile = True;
}
Alias: { For -> Object }

// What has no value until it is given a Syntax.
Variable:;
)adl";
}

}  // namespace yamlx::adl
