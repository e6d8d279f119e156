/** The package's version. A test holds it equal to package.json's. */
export const VERSION = '1.0.0';

/** The version of the study and result formats. */
export const FORMAT_VERSION = 1;
