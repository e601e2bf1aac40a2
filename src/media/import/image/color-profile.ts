/** How much of a profile is searched for its name, which comes early. */
export const PROFILE_HEAD_LENGTH = 4096;

/** A warning for an ICC profile, unless it is sRGB, in which players show every bitmap. */
export const profileWarnings = (profile: Uint8Array | undefined): string[] => {
  if (profile === undefined) return [];
  // The name is in ASCII or in UTF-16.
  const letters = profile.subarray(0, PROFILE_HEAD_LENGTH).filter((byte) => byte !== 0);
  return String.fromCharCode(...letters).includes('sRGB')
    ? []
    : ["the image's colour profile is not applied: convert it to sRGB to keep its colours"];
};
