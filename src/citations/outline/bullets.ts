/** The marks that open a list's item. */
export const bullet: RegExp = /[-*•+・](?= )/;

export const opensWithBullet: RegExp = new RegExp(`^${bullet.source}`);
