import * as c from 'swf-codec/combinators';

const { struct, u8, ubN } = c;

/** A codec as a field, where its record can keep its choices, with a neighbour on each side. */
export const between = (value) => struct({ before: u8, value, padding: c.pad, after: u8 });

/** A codec as the last field of its region. */
export const last = (value) => struct({ before: u8, value });

/** The same at an odd bit, for those that need no alignment. */
export const straddling = (value) =>
  struct({ before: ubN(3), value, after: ubN(2), padding: c.pad });

export const whole = (codec) => ({ 'on its own': codec, 'in a record': between(codec) });
export const choosy = (codec) => ({
  'in a record': between(codec),
  'in a list': last(c.repeated(codec)),
});
