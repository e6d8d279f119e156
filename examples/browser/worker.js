import 'hindcast/worker';
