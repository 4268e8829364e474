/** The kinds of CCSDS navigation data message. */
export const MESSAGE_TYPES = ['OMM', 'OPM', 'OEM'] as const
export type MessageType = (typeof MESSAGE_TYPES)[number]

const UNREAD: Readonly<Partial<Record<string, string>>> = {
  OCM: 'Orbit Comprehensive Message',
  CDM: 'Conjunction Data Message',
  TDM: 'Tracking Data Message',
  AEM: 'Attitude Ephemeris Message',
  APM: 'Attitude Parameter Message',
  ACM: 'Attitude Comprehensive Message',
  RDM: 'Re-entry Data Message',
  PRM: 'Pointing Request Message',
}

export function isReadType(type: string): type is MessageType {
  return MESSAGE_TYPES.some((each) => each === type)
}

export function isUnreadType(type: string): boolean {
  return Object.hasOwn(UNREAD, type)
}

export function whyUnread(type: string): string {
  const title = isUnreadType(type) ? ` (${UNREAD[type]})` : ''
  return `this is a CCSDS ${type}${title}, and only OMM, OPM and OEM are read`
}
