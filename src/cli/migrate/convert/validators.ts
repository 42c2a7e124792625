/** class-validator's decorators that only call a function of the `validator` package, under the same name. */
const SAME_NAME: Readonly<Record<number, string>> = {
  0: `Ascii BIC Base32 Base58 BtcAddress CreditCard DataURI EAN EthereumAddress FullWidth HSL HalfWidth HexColor
    Hexadecimal ISIN ISO31661Alpha2 ISO31661Alpha3 ISO31661Numeric ISO6391 ISRC JSON JWT LatLong Locale Lowercase
    MagnetURI MimeType MongoId Multibyte Octal Port RFC3339 SemVer SurrogatePair Uppercase VariableWidth`,
  1: `Alpha Alphanumeric Base64 Currency Decimal Email FQDN Hash IBAN IP ISBN ISO8601 ISSN IdentityCard MACAddress
    PassportNumber PostalCode StrongPassword UUID`,
  2: 'MobilePhone',
};

/** The check of `castchain/checks` behind a decorator, and how many arguments come before the decorator's options. */
export const VALIDATORS: ReadonlyMap<string, { readonly check: string; readonly arity: number }> = new Map([
  ...Object.entries(SAME_NAME).flatMap(([arity, names]) =>
    names.split(/\s+/).map((check) => [`Is${check}`, { check, arity: Number(arity) }] as const),
  ),
  ['IsBooleanString', { check: 'Boolean', arity: 0 }],
  ['IsDateString', { check: 'ISO8601', arity: 1 }],
  ['IsISO4217CurrencyCode', { check: 'ISO4217', arity: 0 }],
  ['IsNumberString', { check: 'Numeric', arity: 1 }],
  ['IsTaxId', { check: 'TaxID', arity: 1 }],
  ['IsUrl', { check: 'URL', arity: 1 }],
]);
