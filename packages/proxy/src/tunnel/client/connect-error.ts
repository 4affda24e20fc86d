/** Why a tunnel could not be opened, or cannot go on. */
export type ConnectFault =
  /** The token is wrong or revoked. */
  | 'token'
  /** The backend is unknown or removed. */
  | 'name'
  /** Another `listen` has taken over. */
  | 'replaced'
  /** Nothing at the address accepts tunnels. For a tunnel that has been open before, this may be temporary. */
  | 'address'
  /** A temporary failure, such as a busy server, an aborted attempt or a close that is not final. */
  | 'busy';

export class ConnectError extends Error {
  override readonly name = 'ConnectError';
  readonly fault: ConnectFault;

  constructor(fault: ConnectFault, message: string) {
    super(message);
    this.fault = fault;
  }
}
