export { UnknownStation as default } from '@/components/station/UnknownStation';
